import { createHash } from 'node:crypto';
import type { SourceId } from '@shared/riff/source';
import { SourceStore, type SourceTable } from '../../files/source-store';
import type { WithProgress } from '../run-alone';
import { serveJobs } from '../serve-jobs';

/** Still in the processor's cache when it is hashed. */
const block = new Uint8Array(2 ** 18);

const jobs = {
  digest({ table, source, progress }: { table: SourceTable; source: SourceId } & WithProgress): string {
    const [store, hash] = [new SourceStore(table), createHash('md5')];
    const size = store.sizeOf(source);
    for (let done = 0; done < size; done += block.length) {
      const bytes = block.subarray(0, size - done);
      store.readInto(source, done, bytes);
      hash.update(bytes);
      progress[0] = done / size;
    }
    return hash.digest('hex');
  },
};

export type Md5Jobs = typeof jobs;

serveJobs(jobs);
