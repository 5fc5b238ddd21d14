import { serveJobs } from '../serve-jobs';
import { doSegments, type Pass } from './export-segments';

const jobs = {
  pass(pass: Pass): void {
    Array.from(doSegments(pass));
  },
};

export type ExportJobs = typeof jobs;

serveJobs(jobs);
