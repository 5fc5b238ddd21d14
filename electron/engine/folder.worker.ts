import type { FolderFile } from '@shared/ipc/folder';
import { listFolder, type FolderQuery } from './list-folder';
import type { WithProgress } from './run-alone';
import { serveJobs } from './serve-jobs';

const jobs = {
  list: (job: FolderQuery & WithProgress): FolderFile[] => listFolder(job, (done) => (job.progress[0] = done)),
};

export type FolderJobs = typeof jobs;

serveJobs(jobs);
