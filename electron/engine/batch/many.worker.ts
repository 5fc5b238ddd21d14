import { sumOf } from '@shared/base/numbers';
import { counted, formatBytes } from '@shared/base/wording';
import { explain } from '../../files/explain';
import { exportAudio, type FileExport } from '../export/export-file';
import { createCrewPool } from '../crew/pool';
import { withOpenAudio } from '../import/open-audio';
import type { WithProgress } from '../run-alone';
import { serveJobs } from '../serve-jobs';
import { PROGRESS_INTERVAL_MS } from '../task';
import type { ExportOutcome } from './export-many';

interface Job extends WithProgress {
  readonly path: string;
  readonly target: string;
  readonly request: FileExport;
  readonly codePage?: number;
  readonly replace: boolean;
  /** Set to 1 to cancel. */
  readonly stopped: Int32Array;
}

/** This thread is the pool's only one, so no other is ever started. */
const pool = createCrewPool(1);

const jobs = {
  async exportFile({ path, target, request, codePage, replace, stopped, progress }: Job): Promise<ExportOutcome> {
    const controller = new AbortController();
    const watching = setInterval(() => Atomics.load(stopped, 0) && controller.abort(), PROGRESS_INTERVAL_MS);
    const { signal } = controller;
    const onProgress = (fraction: number): void => void (progress[0] = fraction);
    const controls = { signal, onProgress, codePage, replace, pool, joinsIn: true, makeFolders: true };
    try {
      return await withOpenAudio(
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
    } catch (error) {
      throw explain(error);
    } finally {
      clearInterval(watching);
    }
  },
};

export type ManyJobs = typeof jobs;

serveJobs(jobs);
