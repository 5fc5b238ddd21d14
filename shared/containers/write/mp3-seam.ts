/**
 * Joins two layer III streams that overlap, without a trace. A frame keeps the start of its data in the spare room of
 * the frames before it, so the seam goes where the first stream has as much room as the second one needs.
 */
import { FRAME_HEADER_BYTES, readFrameHeader } from '../mpeg';

interface Frame {
  readonly start: number;
  readonly dataStart: number;
  readonly end: number;
  /** The bytes of its data that lie in earlier frames. */
  readonly borrowed: number;
  /** The window shapes of its last granule, which the next frame's must fit. */
  readonly windows: number;
}

/** An encoder needs some frames to settle, and ends with some that are padded with silence. */
const SETTLING_FRAMES = 8;
const FLUSHED_FRAMES = 4;
/** The fields of side information, in bits. `window` is where, in a channel's part, the shape is. */
const SIDE_INFO = {
  first: { borrowed: 9, channel: 59, window: 33 },
  later: { borrowed: 8, channel: 63, window: 38 },
};

function bitsAt(bytes: Uint8Array, start: number, bit: number, count: number): number {
  const at = start + (bit >> 3);
  return (((bytes[at]! << 8) | bytes[at + 1]!) >> (16 - (bit & 7) - count)) & ((1 << count) - 1);
}

function framesIn(bytes: Uint8Array): Frame[] {
  const frames: Frame[] = [];
  for (let start = 0, header; (header = readFrameHeader(bytes, start)); start += header.size) {
    const side = SIDE_INFO[header.version === 1 ? 'first' : 'later'];
    let windows = 0;
    for (let fromEnd = 1; fromEnd <= header.channels; fromEnd++) {
      const shape = bitsAt(bytes, start, header.sideInfoEnd * 8 - fromEnd * side.channel + side.window, 3);
      // Without the first bit the window is the usual one, and the other two mean something else.
      windows = windows * 8 + (shape & 4 ? shape : 0);
    }
    const borrowed = bitsAt(bytes, start + FRAME_HEADER_BYTES, 0, side.borrowed);
    frames.push({ start, dataStart: start + header.sideInfoEnd, end: start + header.size, borrowed, windows });
  }
  return frames;
}

/** The places of the last `count` bytes of data before a frame. */
function placesBefore(frames: readonly Frame[], index: number, count: number): number[] {
  const places: number[] = [];
  while (places.length < count) {
    const { dataStart, end } = frames[--index]!;
    for (let at = end - 1; at >= dataStart && places.length < count; at--) places.push(at);
  }
  return places;
}

/**
 * `second` starts at frame `skipped` of `first`. Gives the offset in each at which to change over, having put into
 * `first` what `second` borrows there; or nothing, if no place will do.
 */
export function makeSeam(first: Uint8Array, second: Uint8Array, skipped: number): [number, number] | undefined {
  const [old, next] = [framesIn(first), framesIn(second)];
  for (let index = SETTLING_FRAMES; skipped + index < old.length - FLUSHED_FRAMES; index++) {
    const [leaving, entering] = [old[skipped + index]!, next[index]!];
    if (leaving.borrowed < entering.borrowed) continue;
    if (old[skipped + index - 1]!.windows !== next[index - 1]!.windows) continue;
    const sources = placesBefore(next, index, entering.borrowed);
    placesBefore(old, skipped + index, entering.borrowed).forEach(
      (place, at) => (first[place] = second[sources[at]!]!),
    );
    return [leaving.start, entering.start];
  }
  return undefined;
}
