import { canonicalId } from '../riff/chunk';
import { acid } from './acid';
import { bext } from './bext';
import { cart } from './cart';
import { id3 } from './id3';
import { info } from './info';
import { inst } from './inst';
import { ixml } from './ixml';
import type { MetadataChunk } from './metadata-chunk';
import { r64m } from './r64m';
import { smpl } from './smpl';
import { xmp } from './xmp';

export const METADATA_CHUNKS: readonly MetadataChunk[] = [bext, ixml, cart, smpl, inst, acid, info, r64m, xmp, id3];

export function kindOfChunk(id: string): MetadataChunk | undefined {
  return METADATA_CHUNKS.find(({ ids }) => ids.includes(canonicalId(id)));
}
