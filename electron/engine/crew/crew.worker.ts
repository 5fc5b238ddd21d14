import type { EncodedPart } from '@shared/containers/write/writer';
import { serveJobs } from '../serve-jobs';
import type { EncodeJob, PartJob } from './encode';
import { doSegments, type Pass } from './pass';

const jobs = {
  pass(pass: Pass): void {
    Array.from(doSegments(pass));
  },
  encode: async (job: EncodeJob): Promise<number> => (await import('./encode')).encode(job),
  encodePart: async (job: PartJob): Promise<EncodedPart> => (await import('./encode')).encodePart(job),
};

export type CrewJobs = typeof jobs;

serveJobs(jobs);
