import { serveJobs } from '../serve-jobs';
import type { EncodeJob } from './encode';
import { doSegments, type Pass } from './pass';

const jobs = {
  pass(pass: Pass): void {
    Array.from(doSegments(pass));
  },
  encode: async (job: EncodeJob): Promise<number> => (await import('./encode')).encode(job),
};

export type CrewJobs = typeof jobs;

serveJobs(jobs);
