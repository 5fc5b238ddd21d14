import { remainingBytes, struct, u32 } from '../base/layout';

export const factLayout = struct({ frameCount: u32, rest: remainingBytes });
