/** Names what a change to the audio has left behind. */
import { printable } from '../../base/wording';
import { kindOfChunk, labelOf, outdatedNotice, type ChunkKind } from '../../chunks/chunk-table';
import type { Aspect } from '../../model/document';
import { hasHeader, isFiller, type Chunk } from '../../riff/chunk';
import { readBody } from '../../riff/walk';
import type { Draft } from './draft';

function noticesOn(chunk: Chunk, kind: ChunkKind, isSecond: boolean, draft: Draft, changed: Set<Aspect>): string[] {
  const { file, context, unread, audio, markers } = draft.original;
  const isInUse = chunk === audio.chunk || chunk === markers.cueChunk || !isSecond || kind.repeats;
  if (!isInUse) return [`A second ${labelOf(kind)} chunk is copied unchanged, and still describes the old audio.`];
  if (kind.role !== 'metadata') return [];
  const values = kind.outdated?.(readBody(file, chunk), changed, context) ?? [];
  return [...values, ...(unread.includes(chunk) ? ['what could not be read of it'] : [])].map((what) =>
    outdatedNotice(kind, what),
  );
}

export function nameOutdated(draft: Draft): void {
  const { followed } = draft.document;
  const changed = new Set(followed.changed);
  const notices = new Set(followed.notices);
  const [seen, unknown] = [new Set<ChunkKind>(), new Set<string>()];
  for (const chunk of changed.size > 0 ? draft.originals() : []) {
    if (!hasHeader(chunk) || isFiller(chunk.id) || chunk.size === 0) continue;
    const kind = kindOfChunk(chunk.id);
    if (kind && (kind.isMeasured || !kind.dependsOn.some((aspect) => changed.has(aspect)))) continue;
    if (!kind || kind.role === 'kept') unknown.add(printable(chunk.id.trim()));
    else for (const notice of noticesOn(chunk, kind, seen.has(kind), draft, changed)) notices.add(notice);
    if (kind) seen.add(kind);
  }
  if (unknown.size > 0)
    notices.add(`Copied unchanged, and may still describe the old audio: ${[...unknown].join(', ')}.`);
  draft.notices.push(...notices);
}
