/** Clips side by side, as the frames of one `data` chunk. Their bytes are dealt out as they are, never decoded. */
import { sumOf } from '../base/numbers';
import type { Sources } from '../riff/source';
import type { Clip } from './spans';

export interface InterleavedPiece {
  readonly kind: 'interleaved';
  /** Of one length, with a frame to a block. */
  readonly tracks: readonly Clip[];
  readonly size: number;
}

/** Small enough that the frames stay in the processor's cache while each track is dealt into them. */
const BLOCK_BYTES = 2 ** 18;

function strideOf(tracks: readonly Clip[]): number {
  return sumOf(tracks, ({ format }) => format.blockBytes);
}

export function interleavedPiece(tracks: readonly Clip[]): InterleavedPiece {
  return { kind: 'interleaved', tracks, size: strideOf(tracks) * tracks[0]!.frames };
}

function scatter(from: Uint8Array, width: number, to: Uint8Array, start: number, stride: number): void {
  for (let byte = 0; byte < width; byte++) {
    for (let read = byte, write = start + byte; read < from.length; read += width, write += stride)
      to[write] = from[read]!;
  }
}

export function readInterleaved(
  sources: Sources,
  { tracks }: InterleavedPiece,
  offset: number,
  target: Uint8Array,
): void {
  const stride = strideOf(tracks);
  const blockFrames = Math.ceil(Math.min(BLOCK_BYTES, target.length) / stride);
  const [block, part] = [new Uint8Array(blockFrames * stride), new Uint8Array(blockFrames * stride)];
  for (let done = 0; done < target.length;) {
    const [first, lead] = [Math.floor((offset + done) / stride), (offset + done) % stride];
    const count = Math.min(blockFrames, Math.ceil((lead + target.length - done) / stride));
    let start = 0;
    for (const track of tracks) {
      const width = track.format.blockBytes;
      const bytes = part.subarray(0, count * width);
      sources.readInto(track.source, track.offset + first * width, bytes);
      scatter(bytes, width, block, start, stride);
      start += width;
    }
    const made = block.subarray(lead, Math.min(count * stride, lead + target.length - done));
    target.set(made, done);
    done += made.length;
  }
}
