import { beforeEach } from 'vitest';
import { skipWith } from './programs';

// The JSON report has a test's `meta`, but not the note of a skip.
beforeEach(({ skip, task }) =>
  skipWith((reason) => (Object.assign(task.meta, { skippedSince: reason }), skip(reason))),
);
