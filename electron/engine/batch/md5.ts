/** Proving that the audio of many files is what it was. */
import { audioPieces, type Piece } from '@shared/audio/pieces';
import { asSamples } from '@shared/audio/spans';
import { Failure } from '@shared/base/errors';
import type { Outcome } from '@shared/base/outcome';
import type { Md5Mode } from '@shared/batch/md5';
import { MD5_KEY } from '@shared/chunks/md5';
import { bodyOf } from '@shared/riff/chunk';
import { copyPiece } from '@shared/riff/write';
import { withOpenWav, type WavInHand } from '../../files/open-wav';
import { portablePieces } from '../portable-audio';
import { watchingProgress } from '../run-alone';
import { runBatch } from '../run-batch';
import type { TaskControls } from '../task';
import { WorkerPool } from '../worker-pool';
import { saveFields, type EditControls } from './edit-files';
import type { Md5Jobs } from './md5.worker';

export interface Md5Outcome extends Outcome {
  /** Of the audio as it is; absent if that could not be read. */
  readonly digest?: string;
}

/** More files at once would have a spinning disk seek more than it reads. */
const THREADS = 2;

/** The content of `data`. A `wavl` list counts as the one `data` chunk that its frames would make. */
function audioBytes({ parsed: { audio, file }, document }: WavInHand): Piece[] {
  if (!audio.chunk) throw new Failure('invalid', 'It has no audio.');
  if (audio.parts) return audioPieces(document.audio.map(asSamples), document.format);
  const { offset, size } = bodyOf(audio.chunk);
  return [copyPiece(file.reader.range(offset, size))];
}

async function digestOf(wav: WavInHand, pool: WorkerPool<Md5Jobs>, { onProgress }: TaskControls): Promise<string> {
  const bytes = portablePieces(wav.store, audioBytes(wav));
  return watchingProgress(onProgress, (progress) => pool.run('digest', { ...bytes, progress }));
}

async function settle(wav: WavInHand, digest: string, mode: Md5Mode, controls: EditControls): Promise<Outcome> {
  const { document } = wav;
  const stored = document.fields[MD5_KEY];
  if (stored === digest) return { state: 'done', message: 'The stored MD5 matches.' };
  if (stored && mode !== 'replace')
    return { state: 'failed', message: `The audio has changed since its MD5, ${stored}, was stored.` };
  if (mode === 'verify') return { state: 'skipped', message: 'No MD5 is stored.' };
  const notices = await saveFields(wav, { ...document, fields: { ...document.fields, [MD5_KEY]: digest } }, controls);
  return { state: 'done', message: [stored ? `Embedded in place of ${stored}.` : 'Embedded.', ...notices].join(' ') };
}

/** A file whose audio differs from its stored MD5 has failed. */
export async function checkMd5(
  paths: readonly string[],
  mode: Md5Mode,
  controls: EditControls = {},
): Promise<Md5Outcome[]> {
  const pool = new WorkerPool<Md5Jobs>('md5', THREADS);
  const stop = (): void => void pool.close();
  controls.signal?.addEventListener('abort', stop);
  pool.prestart(Math.min(THREADS, paths.length));
  try {
    return await runBatch(paths, { ...controls, width: THREADS }, (path, own) => {
      const check = async (wav: WavInHand): Promise<Md5Outcome> => {
        const digest = await digestOf(wav, pool, own);
        return { ...(await settle(wav, digest, mode, controls)), digest };
      };
      // Other writers need not wait for the reading: saving fails if one has come between.
      return withOpenWav(path, check, controls.codePage);
    });
  } finally {
    controls.signal?.removeEventListener('abort', stop);
    await pool.close();
  }
}
