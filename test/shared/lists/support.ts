import { decodeList } from '@shared/lists/decode';
import { readList } from '@shared/lists/formats';
import { importList } from '@shared/lists/import-list';
import type { ReadContext } from '@shared/lists/list-format';
import type { ImportFormatName } from '@shared/lists/names';

export type Options = Partial<ReadContext> & { codePage?: number; format?: Exclude<ImportFormatName, 'wav'> };

/** Imports a list for an hour of audio at 1,000 frames a second, so that a frame is a millisecond. */
export function imported(list: string | Uint8Array, options: Options = {}) {
  const kept: Uint8Array[] = [];
  const keep = (bytes: Uint8Array) => ({ source: kept.push(bytes), offset: 0, size: bytes.length });
  const bytes = typeof list === 'string' ? Buffer.from(list) : list;
  const result = importList({ sampleRate: 1000, frames: 3_600_000, keep, ...options }, (context) =>
    readList(decodeList(bytes, options.codePage, context.notice), context, options.format),
  );
  return { ...result, kept, rows: result.markers.map(({ position, length, label }) => [position, length, label]) };
}
