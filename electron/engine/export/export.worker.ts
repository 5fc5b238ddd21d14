import type { Levelling } from '@shared/export/level';
import { serveJobs } from '../serve-jobs';
import type { EncodeJob, LevelJob } from './export-in-order';
import { doSegments, type Pass } from './export-segments';

const jobs = {
  pass(pass: Pass): void {
    Array.from(doSegments(pass));
  },
  encode: async (job: EncodeJob): Promise<number> => (await import('./export-in-order')).encode(job),
  level: async (job: LevelJob): Promise<Levelling> => (await import('./export-in-order')).level(job),
};

export type ExportJobs = typeof jobs;

serveJobs(jobs);
