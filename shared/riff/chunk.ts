import { fourCC, struct, u32 } from '../base/layout';

export const CONTAINERS = ['RIFF', 'RIFX', 'RF64', 'BW64'] as const;
export type Container = (typeof CONTAINERS)[number];

export const HEADER_BYTES = 8;
export const FORM_HEADER_BYTES = 12;

export const chunkHeader = struct({ id: fourCC, size: u32 });
export const formHeader = struct({ container: fourCC, size: u32, formType: fourCC });

export interface Chunk {
  /** The four-character id; for a list, with its type: `LIST/adtl`. */
  readonly id: string;
  /** Where the header starts. */
  readonly offset: number;
  /** The bytes that really follow the header, without the pad, whatever the header declares. */
  readonly size: number;
  /** Where the next chunk starts. */
  readonly end: number;
  /**
   * `resized`: the header's size is wrong, but the content is whole. `cut`: the file ends inside it.
   * `stray`: bytes with no header, between chunks or before the file. `blank`: such bytes that other readers walk as empty chunks.
   */
  readonly state: 'whole' | 'resized' | 'cut' | 'stray' | 'blank';
}

export function isWide(container: Container): boolean {
  return container === 'RF64' || container === 'BW64';
}

export function isList(id: string): boolean {
  return id.length > 4;
}

/** Zoom recorders write `list` in lower case; it means the same. */
export function canonicalId(id: string): string {
  return id.startsWith('list/') ? `LIST${id.slice(4)}` : id;
}

export function hasHeader(chunk: Chunk): boolean {
  return chunk.state !== 'stray' && chunk.state !== 'blank';
}

export function hasEntries(id: string): boolean {
  return isList(id) || id === 'INFO';
}

/** Whether the header and the pad are as they should be. */
export function isSound({ state, offset, end }: Chunk): boolean {
  return state === 'whole' && (end - offset) % 2 === 0;
}

/** For an entry of a list that ends at `listEnd`. The last one's pad may be the list's own. */
export function lacksPad(entry: Chunk, listEnd: number): boolean {
  return entry.state === 'whole' && !isSound(entry) && entry.end < listEnd;
}

/** The content of a chunk; for a list, what follows its type. */
export function bodyOf(chunk: Chunk): { offset: number; size: number } {
  if (!hasHeader(chunk)) return { offset: chunk.offset, size: chunk.size };
  const typeBytes = isList(chunk.id) ? 4 : 0;
  return { offset: chunk.offset + HEADER_BYTES + typeBytes, size: chunk.size - typeBytes };
}

export function findChunk<T extends { id: string }>(chunks: readonly T[], id: string): T | undefined {
  return chunks.find((chunk) => canonicalId(chunk.id) === id);
}

export function isAudioId(id: string): boolean {
  return id === 'data' || canonicalId(id) === 'LIST/wavl';
}

export function isFiller(id: string): boolean {
  return id === 'JUNK' || id === 'junk' || id === 'PAD ' || id === 'FLLR';
}
