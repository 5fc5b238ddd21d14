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
import { SourceStore, type StoreOptions } from '../../../electron/files/source-store';
import { RecoveryFolder } from '../../../electron/session/recovery-folder';
import { Sessions } from '../../../electron/session/sessions';
import { writeInto } from '../../support/paths';
import { aged, scratchFolder } from '../../support/scratch';
import { chunk, countingData, cue, fmt, riff, u32 } from '../../support/wav';

export const attachment = chunk('file', u32(1), 'TEXT', 'precious');
export const original = riff(fmt(), cue([1, 5]), chunk('LIST', 'adtl', attachment), countingData(30_000));
export const controls = { signal: new AbortController().signal, onProgress: () => undefined, accepted: [] };

/** A run of the app's main process, without its window. */
export function startUp(folder: string, options: StoreOptions = {}) {
  const store = new SourceStore(new Map(), { outlivesSaves: true, ...options });
  const events: [name: string, content: unknown][] = [];
  const waveform = new WaveformService(store);
  onTestFinished(() => waveform.close());
  const recovery = new RecoveryFolder(join(folder, 'recovery'), store);
  onTestFinished(async () => {
    await recovery.settled();
    store.releaseAll();
  });
  const jobs = new Jobs(() => undefined);
  const send = (name: string, content: unknown) => void events.push([name, content]);
  const sessions = new Sessions({ store, waveform, recovery, jobs, send, warn: () => undefined });
  const bytesOf = (document: WavDocument) => Buffer.from(piecesToBytes(store, planSave(store, document).pieces));
  return { store, recovery, jobs, sessions, events, bytesOf };
}

export async function editing(
  edit?: (document: WavDocument) => WavDocument,
  wav: Uint8Array = original,
  options?: StoreOptions,
) {
  const folder = scratchFolder();
  const path = aged(writeInto(folder, 'in.wav', wav));
  const app = startUp(folder, options);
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
