import { createHash } from 'node:crypto';
import type { Clip } from '@shared/audio/spans';
import { readRange } from '@shared/riff/source';
import type { SourceStore } from '../files/source-store';

const PROBES = 8;
const PROBE_BYTES = 512;

/**
 * Names a clip by where its bytes physically are, which an in-place save or a second opening does not change. A few
 * of the bytes go in too, because another program may rewrite a file where it lies.
 */
export function clipKey(store: SourceStore, clip: Clip): string {
  const hash = createHash('sha1').update(JSON.stringify([clip.format, clip.frames]));
  for (const { part, skip, size } of store.resolve(clip)) {
    const place = part.kind === 'file' ? [part.file.identity, part.offset + skip] : [clip.source, clip.offset];
    hash.update(JSON.stringify([place, size]));
  }
  const size = Math.min(PROBE_BYTES, clip.size);
  for (let probe = 0; probe < PROBES; probe++) {
    const offset = clip.offset + Math.floor(((probe + 0.5) / PROBES) * (clip.size - size));
    hash.update(readRange(store, { source: clip.source, offset, size }));
  }
  return hash.digest('base64');
}
