import { readFrames } from '../audio/read-frames';
import { wholeClip, type Clip } from '../audio/spans';
import type { Sources } from '../riff/source';
import type { Format } from '../samples/format';
import type { Address, Workspace } from './workspace';

/** How interleaved samples lie in the kernels' memory. */
export interface Packing {
  readonly width: number;
  readonly bigEndian: boolean;
  readonly floating: boolean;
}

export const FLOAT32: Packing = { width: 4, bigEndian: false, floating: true };

/** The packing of a format that the kernels read and write as it is stored; the rest goes through its codec. */
export function packingOf({ encoding, blockBytes, channels, bigEndian, fullScale }: Format): Packing | undefined {
  const width = blockBytes / channels;
  const isPlain = (encoding === 'pcm' || encoding === 'float') && width <= 4 && fullScale === undefined;
  return isPlain ? { width, bigEndian, floating: encoding === 'float' } : undefined;
}

/** Puts frames of a clip at `address`, which has room for four bytes a sample. */
export function loadClip(
  workspace: Workspace,
  sources: Sources,
  clip: Clip,
  start: number,
  frames: number,
  address: Address,
): Packing {
  const { blockBytes, channels } = clip.format;
  const packing = packingOf(clip.format);
  if (packing) {
    sources.readInto(clip.source, clip.offset + start * blockBytes, workspace.bytes(address, frames * blockBytes));
  } else {
    readFrames(sources, [wholeClip(clip)], channels, start, workspace.floats(address, frames * channels));
  }
  return packing ?? FLOAT32;
}
