import { countedList, remainingBytes, struct, u32 } from '../base/layout';

const playlistSegment = struct({ marker: u32, length: u32, loops: u32 });
export const plstLayout = struct({ segments: countedList(playlistSegment), rest: remainingBytes });
