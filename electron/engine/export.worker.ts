import { doSegments, type Pass } from './export-segments';
import { serveJobs } from './serve-jobs';

const jobs = {
  pass(pass: Pass): void {
    Array.from(doSegments(pass));
  },
};

export type ExportJobs = typeof jobs;

serveJobs(jobs);
