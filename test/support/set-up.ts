import { beforeEach } from 'vitest';
import { missedOnLoading, skipWith } from './programs';

beforeEach(({ skip, task }) => {
  // The JSON report has a test's `meta`, but not the note of a skip.
  const skipSince = (reason: string) => (Object.assign(task.meta, { skippedSince: reason }), skip(reason));
  skipWith(skipSince);
  if (missedOnLoading) skipSince(missedOnLoading);
});
