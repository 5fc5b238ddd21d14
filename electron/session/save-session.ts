import { existsSync } from 'node:fs';
import { carryOver } from '@shared/document/edits/carry-over';
import type { WavDocument } from '@shared/document/model';
import { patchBetween } from '@shared/document/patch';
import { originalOf } from '@shared/document/read';
import { planSave } from '@shared/document/save/plan';
import { sameValue } from '@shared/equality';
import { Failure } from '@shared/errors';
import type { SaveOutcome } from '@shared/ipc/shell';
import type { JobControls } from '../app/jobs';
import { realDisk, type Disk } from '../files/disk';
import { openWav } from '../files/open-wav';
import { checkUnchanged, saveWav } from '../files/save-wav';
import type { SourceStore } from '../files/source-store';
import { followLinks, writePiecesTo } from '../files/write-file';
import type { Session } from './session';

export interface SaveRequest extends JobControls {
  /** Notices that the user has already agreed to. */
  readonly accepted: readonly string[];
  /** Absent to save over the session's own file. */
  readonly askForPath?: () => Promise<string | undefined>;
}

/** A disk that reports progress, and stops a long rewrite when asked. The short writes of an in-place save always finish. */
function watchedDisk(total: number, { signal, onProgress }: JobControls): Disk {
  let written = 0;
  return {
    ...realDisk,
    async write(file, bytes, offset) {
      if (offset === written && offset > 0) signal.throwIfAborted();
      await realDisk.write(file, bytes, offset);
      onProgress(Math.min(1, (written += bytes.length) / total));
    },
  };
}

export async function saveSession(store: SourceStore, session: Session, request: SaveRequest): Promise<SaveOutcome> {
  const { document, file } = session;
  const plan = planSave(store, document, session.parsed);
  const notices = plan.notices.filter((notice) => !request.accepted.includes(notice));
  if (notices.length > 0) return { kind: 'needs-consent', notices };
  const chosen = request.askForPath ? await request.askForPath() : file?.path;
  if (chosen === undefined) return { kind: 'cancelled' };

  const path = followLinks(chosen);
  const disk = watchedDisk(plan.size, request);
  if (file && path === file.path && (existsSync(path) || !request.askForPath)) {
    try {
      checkUnchanged(file);
    } catch (error) {
      return { kind: 'changed-on-disk', message: (error as Failure).message, isGone: !existsSync(path) };
    }
    await saveWav(store, file, document, { disk });
  } else {
    await writePiecesTo(path, store, plan.pieces, { disk, durable: true });
  }
  session.standOn(await openWav(store, path, document.fallbackCodePage));
  return { kind: 'saved', place: session.place, patch: patchBetween(document, session.parsed.document, sameValue) };
}

export async function reloadSession(store: SourceStore, session: Session, keepEdits: boolean): Promise<WavDocument> {
  const { document, file } = session;
  if (!file) throw new Failure('invalid', 'This file has not been saved yet.');
  const newer = await openWav(store, file.path, document.fallbackCodePage);
  session.sources.add(newer.parsed.document.source);
  const base = originalOf(
    store,
    { ...file.parsed.document, fallbackCodePage: document.fallbackCodePage },
    file.parsed,
  ).document;
  const result = keepEdits ? carryOver(base, document, newer.parsed.document) : newer.parsed.document;
  session.standOn(newer);
  return result;
}
