import { remainingBytes, struct, u32 } from '../riff/layout';

export const factLayout = struct({ frameCount: u32, rest: remainingBytes });
