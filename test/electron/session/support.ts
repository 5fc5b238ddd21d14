import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { piecesToBytes } from '@shared/audio/pieces';
import { deleteAudio } from '@shared/document/edits/audio';
import { changeGain } from '@shared/document/edits/audio-level';
import { addMarkers } from '@shared/document/edits/markers';
import { planSave } from '@shared/document/save/plan';
import type { WavDocument } from '@shared/model/document';
import { Jobs } from '../../../electron/app/jobs';
import { WaveformService } from '../../../electron/engine/waveform';
import { SourceStore } from '../../../electron/files/source-store';
import { RecoveryFolder } from '../../../electron/session/recovery-folder';
import { Sessions } from '../../../electron/session/sessions';
import { openOnDisk } from '../../support/scratch';
import { chunk, countingData, cue, fmt, riff, u32 } from '../../support/wav';

export const attachment = chunk('file', u32(1), 'TEXT', 'precious');
export const original = riff(fmt(), cue([1, 5]), chunk('LIST', 'adtl', attachment), countingData(30_000));
export const controls = { signal: new AbortController().signal, onProgress: () => undefined, accepted: [] };

/** A run of the app's main process, without its window. */
export function startUp(folder: string) {
  const store = new SourceStore();
  const waveform = new WaveformService(store);
  onTestFinished(() => waveform.close());
  const recovery = new RecoveryFolder(join(folder, 'recovery'), store);
  const jobs = new Jobs(() => undefined);
  const sessions = new Sessions({ store, waveform, recovery, jobs, send: () => undefined, warn: () => undefined });
  const bytesOf = (document: WavDocument) => Buffer.from(piecesToBytes(store, planSave(store, document).pieces));
  return { store, recovery, jobs, sessions, bytesOf };
}

export async function editing(edit?: (document: WavDocument) => WavDocument, wav: Uint8Array = original) {
  const { folder, path } = await openOnDisk(wav);
  const app = startUp(folder);
  const { session } = await app.sessions.open(path);
  if (edit) app.sessions.update(session, edit(session.document), true);
  onTestFinished(() => app.sessions.close(session));
  const checkpoint = () => app.recovery.keep(session, planSave(app.store, session.document).pieces);
  const afterCrash = async () => {
    const next = startUp(folder);
    const restored = await next.recovery.restore(next.recovery.list()[0]!.id, next.sessions);
    onTestFinished(() => next.sessions.close(restored));
    return { ...next, path, session: restored };
  };
  const recover = () => afterCrash().then((next) => next.bytesOf(next.session.document));
  return { ...app, folder, path, session, checkpoint, afterCrash, recover };
}

export const mark = (document: WavDocument) => addMarkers(document, [{ position: 9, label: 'Mine' }]);
export const cutAndLower = (document: WavDocument) =>
  changeGain(deleteAudio(mark(document), { start: 100, end: 200 }), { start: 9000, end: 20_000 }, -6);
