/**
 * Unsaved edits, kept as the WAV file that saving them would write: a line of JSON that lists its parts, then the
 * bytes that no file on disk holds. Opening one is opening a WAV, so the format does not depend on the document model.
 */
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import type { Piece } from '@shared/audio/pieces';
import type { Span } from '@shared/audio/spans';
import { Failure } from '@shared/base/errors';
import { count } from '@shared/ipc/call';
import { followedSchema, formatSchema, spanSchema } from '@shared/ipc/document-schema';
import { readRange, type ByteRange, type SourceId } from '@shared/riff/source';
import { bytesPiece } from '@shared/riff/write';
import type { SourceFile } from '../files/source-file';
import type { Part, Slice, SourceStore } from '../files/source-store';

const VERSION = 2;
/** Shorter ranges are copied in, so that little depends on the original staying as it was. */
const LEAST_REFERENCED_BYTES = 16 * 1024;
const FINGERPRINT_BYTES = 4096;

const storedPart = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('held'), offset: count, size: count }),
  z.object({ kind: z.literal('file'), path: z.string(), offset: count, size: count, fingerprint: count }),
  z.object({
    kind: z.literal('rendered'),
    audio: z.array(spanSchema).readonly(),
    format: formatSchema,
    total: count,
    offset: count,
    size: count,
  }),
]);
type StoredPart = z.infer<typeof storedPart>;

const headerSchema = z.object({
  version: z.literal([1, VERSION]),
  name: z.string(),
  time: z.number(),
  /** Version 1 has no `print`. */
  original: z.object({ path: z.string(), size: count, modified: z.string(), print: count.optional() }).optional(),
  fallbackCodePage: count,
  /** What the audio edits left to do or to say on saving. Version 1 has none. */
  followed: followedSchema.optional(),
  /** The last is the WAV file. The others are clips, which rendered parts name by their index here. */
  sources: z.array(z.array(storedPart)).min(1),
});
export type RecoveryHeader = z.infer<typeof headerSchema>;
export type RecoveryFacts = Omit<RecoveryHeader, 'version' | 'sources'>;

function fingerprintOf(store: SourceStore, { source, offset, size }: ByteRange): number {
  const sample = (at: number): Uint8Array => readRange(store, { source, offset: at, size: FINGERPRINT_BYTES });
  const last = size - FINGERPRINT_BYTES;
  return [0, Math.floor(last / 2), last].reduce((crc, at) => crc32(sample(offset + at), crc), 0);
}

/** `pathOf` gives a path under which a file's content will still be found after a crash. */
export function encodeRecovery(
  store: SourceStore,
  facts: RecoveryFacts,
  pieces: readonly Piece[],
  pathOf: (file: SourceFile) => string,
): Piece[] {
  const sources: StoredPart[][] = [];
  const held: Piece[] = [];
  let heldBytes = 0;
  const clips = new Map<string, number>();

  const storeSpan = (span: Span): Span => {
    if (span.kind !== 'clip') return span;
    const { source, offset, size } = span.clip;
    const key = `${source}:${offset}:${size}`;
    if (!clips.has(key)) clips.set(key, storeRange(span.clip));
    return { ...span, clip: { ...span.clip, source: clips.get(key)!, offset: 0 } };
  };
  function storeRange(range: ByteRange): number {
    let offset = range.offset;
    const parts = store.resolve(range).map(({ part, skip, size }): StoredPart => {
      const here = { source: range.source, offset: (offset += size) - size, size };
      if (part.kind === 'rendered') {
        return {
          kind: 'rendered',
          audio: part.audio.map(storeSpan),
          format: part.format,
          total: part.size,
          offset: skip,
          size,
        };
      }
      if (part.kind === 'file' && size >= LEAST_REFERENCED_BYTES) {
        return {
          kind: 'file',
          path: pathOf(part.file),
          offset: part.offset + skip,
          size,
          fingerprint: fingerprintOf(store, here),
        };
      }
      held.push(bytesPiece(part.kind === 'bytes' ? part.bytes.subarray(skip, skip + size) : readRange(store, here)));
      return { kind: 'held', offset: (heldBytes += size) - size, size };
    });
    return sources.push(parts) - 1;
  }

  const whole = store.add(pieces);
  try {
    storeRange({ source: whole, offset: 0, size: store.sizeOf(whole) });
  } finally {
    store.release(whole);
  }
  return [
    bytesPiece(Buffer.from(`${JSON.stringify({ version: VERSION, ...facts, sources } satisfies RecoveryHeader)}\n`)),
    ...held,
  ];
}

export function readRecoveryHeader(content: Buffer): RecoveryHeader {
  return headerSchema.parse(JSON.parse(content.toString('utf8', 0, content.indexOf('\n'))));
}

/** Adds the recovered WAV to the store. Every source that it needs is added to `owned`. */
export function decodeRecovery(store: SourceStore, content: Buffer, owned: Set<SourceId>): SourceId {
  const held = bytesPiece(content.subarray(content.indexOf('\n') + 1));
  const files = new Map<string, SourceId>();
  const ids: SourceId[] = [];

  const partFor = (stored: StoredPart): Part => {
    if (stored.kind === 'held') return held;
    if (stored.kind === 'rendered') {
      const audio = stored.audio.map((span) =>
        span.kind === 'clip' ? { ...span, clip: { ...span.clip, source: ids[span.clip.source]! } } : span,
      );
      return { kind: 'rendered', audio, format: stored.format, size: stored.total };
    }
    const source = files.get(stored.path) ?? store.openFile(stored.path).source;
    files.set(stored.path, source);
    owned.add(source);
    const size = store.sizeOf(source);
    if (stored.offset + stored.size > size || fingerprintOf(store, { ...stored, source }) !== stored.fingerprint) {
      throw new Failure('changed-on-disk', `The edits build on ${stored.path}, which has changed since.`);
    }
    return { kind: 'copy', source, offset: 0, size };
  };

  for (const parts of readRecoveryHeader(content).sources) {
    const source = store.addSlices(
      parts.map((stored): Slice => ({ part: partFor(stored), skip: stored.offset, size: stored.size })),
    );
    ids.push(source);
    owned.add(source);
  }
  return ids.at(-1)!;
}
