import type { FolderFile } from '@shared/ipc/folder';
import type { WithProgress } from '../run-alone';
import { serveJobs } from '../serve-jobs';
import { listFolder, type FolderQuery } from './list-folder';

const jobs = {
  list: (job: FolderQuery & WithProgress): FolderFile[] => listFolder(job, (done) => (job.progress[0] = done)),
};

export type FolderJobs = typeof jobs;

serveJobs(jobs);
