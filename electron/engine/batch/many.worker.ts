import { setMaxListeners } from 'node:events';
import { Failure } from '@shared/base/errors';
import { sumOf } from '@shared/base/numbers';
import { counted, formatBytes } from '@shared/base/wording';
import { exportAudio, type FileExport } from '../export/export-file';
import { createCrewPool } from '../crew/pool';
import { withOpenAudio } from '../import/open-audio';
import type { WithProgress } from '../run-alone';
import { runBatch } from '../run-batch';
import { serveJobs } from '../serve-jobs';
import { PROGRESS_INTERVAL_MS, type TaskControls } from '../task';
import type { ExportOutcome } from './export-many';

export interface Errand {
  readonly path: string;
  readonly target: string;
  /** Why it must not be done. */
  readonly refusal?: string;
}

interface Job extends WithProgress {
  readonly errands: readonly Errand[];
  readonly request: FileExport;
  readonly codePage?: number;
  readonly replace: boolean;
  /** Set to 1 to cancel. */
  readonly stopped: Int32Array;
}

/** This thread is the pool's only one, so no other is ever started. */
const pool = createCrewPool(1);

async function exportFile(
  { path, target, refusal }: Errand,
  { request, codePage, replace }: Job,
  { signal, onProgress }: TaskControls,
): Promise<ExportOutcome> {
  if (refusal) throw new Failure('invalid', refusal);
  const controls = { signal, onProgress, codePage, replace, pool, joinsIn: true, makeFolders: true };
  return withOpenAudio(
    path,
    async (audio) => {
      const { files, notices: general } = await exportAudio(audio, target, request, controls);
      const notices = [...new Set([...audio.notices, ...general, ...files.flatMap((file) => file.notices)])];
      const size = formatBytes(sumOf(files, (file) => file.size));
      const summary = `Exported${request.split ? ` ${counted(files.length, 'file')}` : ''}, ${size}.`;
      return { state: 'done', message: [summary, ...notices].join(' '), notices };
    },
    { signal, codePage },
  );
}

const jobs = {
  exportFiles(job: Job): Promise<ExportOutcome[]> {
    const { errands, stopped, progress } = job;
    const controller = new AbortController();
    const watching = setInterval(() => Atomics.load(stopped, 0) && controller.abort(), PROGRESS_INTERVAL_MS);
    const { signal } = controller;
    // Each file listens for the cancel.
    setMaxListeners(0, signal);
    const onProgress = (fraction: number): void => void (progress[0] = fraction);
    return runBatch(errands, { signal, onProgress, width: errands.length }, (errand, controls) =>
      exportFile(errand, job, controls),
    ).finally(() => clearInterval(watching));
  },
};

export type ManyJobs = typeof jobs;

serveJobs(jobs);
