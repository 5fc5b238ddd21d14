import { readFileSync, statSync } from 'node:fs';
import { Failure } from '@shared/base/errors';
import { LIMITS } from '@shared/base/limits';
import { formatBytes } from '@shared/base/wording';
import { mediaTypeOf } from '@shared/document/attachment-kind';
import type { Attachment } from '@shared/model/document';
import type { SourceStore } from './source-store';

/** Takes a copy, so that what is saved is the file as it was when it was attached. */
export function loadAttachment(store: SourceStore, path: string): Attachment {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Failure('file-system', 'Only an ordinary file can be attached.');
  if (stats.size > LIMITS.metadataBytes) {
    throw new Failure('too-large', `An attachment can be at most ${formatBytes(LIMITS.metadataBytes)}.`);
  }
  const bytes = readFileSync(path);
  return { mediaType: mediaTypeOf(bytes), content: store.addBytes(bytes) };
}
