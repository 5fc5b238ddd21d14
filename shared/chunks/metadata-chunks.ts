import { bext } from './bext';
import { info } from './info';
import type { MetadataChunk } from './metadata-chunk';
import { smpl } from './smpl';

export const METADATA_CHUNKS: readonly MetadataChunk[] = [bext, smpl, info];
