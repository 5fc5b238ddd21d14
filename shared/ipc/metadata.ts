/** Requests of the Metadata and Chunks panels. */
import { z } from 'zod';
import { LIMITS } from '../base/limits';
import type { Cover } from '../chunks/id3-cover';
import type { ChunkContent } from '../document/inspect/inspect';
import type { Patch } from '../document/patch';
import type { Chunk } from '../riff/chunk';
import { call, count, handle, token } from './call';

export const HEX_PAGE_BYTES = 4096;

const group = z.string().max(20);
const codePage = count.min(1).max(0xffff);
/** The offset of a top-level chunk, then of each entry on the way down. */
const path = z.array(count).min(1).max(LIMITS.nesting);

export const metadataCalls = {
  'metadata.view': call<ChunkContent | undefined>()({ handle, group }),
  /** The whole text of an XML chunk, or else that of a new one. */
  'metadata.xml': call<string>()({ handle, group }),
  'metadata.cover': call<Cover | undefined>()({ handle }),
  /** The value of the cover's field for a picture that was dropped, or else for one that the user chooses. */
  'metadata.loadCover': call<string | undefined>()({ token: token.optional() }),
  'metadata.saveCover': call()({ handle }),
  /** Some of the texts that depend on the fallback code page, as they would read under this one. */
  'metadata.previewCodePage': call<string[]>()({ handle, codePage }),
  'metadata.setCodePage': call<Patch>()({ handle, codePage }),

  'chunks.entries': call<Chunk[]>()({ handle, path }),
  'chunks.inspect': call<ChunkContent>()({ handle, path }),
  'chunks.bytes': call<Uint8Array>()({ handle, offset: count, size: count.max(HEX_PAGE_BYTES) }),
  'chunks.saveOut': call()({ handle, path }),
  'chunks.remove': call<Patch>()({ handle, offset: count }),
};
