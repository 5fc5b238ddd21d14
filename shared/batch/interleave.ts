import { sumOf } from '../base/numbers';
import type { SourceId, Sources } from '../riff/source';

/** Frames of `frameBytes` each, one after another from the start of a source. */
export interface Track {
  readonly source: SourceId;
  readonly frameBytes: number;
}

function scatter(from: Uint8Array, width: number, to: Uint8Array, start: number, stride: number): void {
  for (let byte = 0; byte < width; byte++) {
    for (let read = byte, write = start + byte; read < from.length; read += width, write += stride)
      to[write] = from[read]!;
  }
}

/** Small enough that the frames stay in the processor's cache while each track is dealt into them. */
const BLOCK_BYTES = 2 ** 18;

/** These sources and one more, `id`, whose frames are those of the tracks side by side. They are made as they are read. */
export function withInterleaved(sources: Sources, id: SourceId, tracks: readonly Track[], frames: number): Sources {
  const stride = sumOf(tracks, ({ frameBytes }) => frameBytes);
  const blockFrames = Math.ceil(BLOCK_BYTES / stride);
  const [block, part] = [new Uint8Array(blockFrames * stride), new Uint8Array(blockFrames * stride)];
  function readInterleaved(offset: number, target: Uint8Array): void {
    for (let done = 0; done < target.length;) {
      const [first, lead] = [Math.floor((offset + done) / stride), (offset + done) % stride];
      const count = Math.min(blockFrames, Math.ceil((lead + target.length - done) / stride));
      let start = 0;
      for (const { source, frameBytes } of tracks) {
        const bytes = part.subarray(0, count * frameBytes);
        sources.readInto(source, first * frameBytes, bytes);
        scatter(bytes, frameBytes, block, start, stride);
        start += frameBytes;
      }
      const made = block.subarray(lead, Math.min(count * stride, lead + target.length - done));
      target.set(made, done);
      done += made.length;
    }
  }
  return {
    sizeOf: (source) => (source === id ? frames * stride : sources.sizeOf(source)),
    readInto: (source, offset, target) =>
      source === id ? readInterleaved(offset, target) : sources.readInto(source, offset, target),
  };
}
