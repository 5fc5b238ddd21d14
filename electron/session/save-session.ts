import { sameValue } from '@shared/base/equality';
import { patchBetween } from '@shared/document/patch';
import { planSave } from '@shared/document/save/plan';
import type { SaveOutcome } from '@shared/ipc/files';
import type { JobControls } from '../engine/task';
import { realDisk, type Disk } from '../files/disk';
import { openWav } from '../files/open-wav';
import { followLinks } from '../files/real-path';
import { noticesOfSave, saveWav } from '../files/save-wav';
import type { SourceStore } from '../files/source-store';
import { writePlanned } from '../files/write-file';
import type { Session } from './session';

export interface SaveRequest extends JobControls {
  /** Notices that the user has already agreed to. */
  readonly accepted: readonly string[];
  /** Absent to save over the session's own file. */
  readonly askForPath?: () => Promise<string | undefined>;
}

function reportingDisk(total: number, onProgress: (fraction: number) => void): Disk {
  let written = 0;
  return {
    ...realDisk,
    async write(file, bytes, offset) {
      await realDisk.write(file, bytes, offset);
      onProgress(Math.min(1, (written += bytes.length) / total));
    },
  };
}

export async function saveSession(store: SourceStore, session: Session, request: SaveRequest): Promise<SaveOutcome> {
  const { document, file } = session;
  const { askForPath, signal } = request;
  const change = session.changeOnDisk();
  if (change === 'rewritten' || change === 'lost' || (change && !askForPath))
    return { kind: 'changed-on-disk', change };
  const plan = planSave(store, document, session.parsed);
  const all = file && !askForPath ? noticesOfSave(store, file, plan) : plan.notices;
  const notices = all.filter((notice) => !request.accepted.includes(notice));
  if (notices.length > 0) return { kind: 'needs-consent', notices };
  const chosen = askForPath ? await askForPath() : file?.path;
  if (chosen === undefined) return { kind: 'cancelled' };

  const path = followLinks(chosen);
  const disk = reportingDisk(plan.size, request.onProgress);
  session.checkReadable();
  session.isSaving = true;
  try {
    if (file && path === file.path && !change) {
      await saveWav(store, file, document, { disk, signal, plan });
    } else {
      await writePlanned(path, store, plan, { replace: true, versionOf: file, disk, signal, durable: true });
    }
    session.standOn({ ...(await openWav(store, path, document.fallbackCodePage)), seenAt: -Infinity });
  } finally {
    session.isSaving = false;
  }
  return { kind: 'saved', place: session.place, patch: patchBetween(document, session.parsed.document, sameValue) };
}
