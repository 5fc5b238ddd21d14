import { decodeList } from '@shared/lists/decode';
import { fitToAudio, readList } from '@shared/lists/formats';
import type { ReadContext } from '@shared/lists/list-format';

/** Imports a list for an hour of audio at 1,000 frames a second, so that a frame is a millisecond. */
export function imported(
  list: string | Uint8Array,
  options: Partial<ReadContext> & { trim?: boolean; codePage?: number } = {},
) {
  const notices: string[] = [];
  const kept: Uint8Array[] = [];
  const context: ReadContext = {
    sampleRate: 1000,
    frames: 3_600_000,
    keep: (bytes) => ({ source: kept.push(bytes), offset: 0, size: bytes.length }),
    notice: (message) => notices.push(message),
    ...options,
  };
  const bytes = typeof list === 'string' ? Buffer.from(list) : list;
  const { format, entries } = readList(decodeList(bytes, options.codePage ?? 1252, context.notice), context);
  const markers = fitToAudio(entries, context, options.trim);
  return {
    format,
    markers,
    notices,
    kept,
    rows: markers.map(({ position, length, label }) => [position, length, label]),
  };
}
