import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { Recoverable } from '@shared/ipc/files';
import { keptFile } from '@shared/ipc/folder';
import { removeOwnFile, writeOwnFile } from '../files/write-file';

const VERSION = 1;
const EXTENSION = '.json';

const keptSchema = z.object({
  version: z.literal(VERSION),
  time: z.number(),
  path: z.string(),
  deep: z.boolean(),
  files: z.array(keptFile),
});
type Kept = z.infer<typeof keptSchema>;

/** A file per folder tab with unsaved cells. It goes when they are saved or discarded, so any found at the start is a crash's. */
export class KeptCells {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly root: string) {}

  list(): Recoverable[] {
    const names = existsSync(this.root) ? readdirSync(this.root) : [];
    return names.flatMap((name) => {
      try {
        const id = z.uuid().parse(basename(name, EXTENSION));
        const { path, time } = this.read(id);
        return [{ id, time, name: basename(path), folder: dirname(path) }];
      } catch {
        // Perhaps a later release's. It is left alone.
        return [];
      }
    });
  }

  read(id: string): Kept {
    return keptSchema.parse(JSON.parse(readFileSync(this.pathOf(id), 'utf8')));
  }

  keep(id: string, folder: Pick<Kept, 'path' | 'deep' | 'files'>): Promise<void> {
    if (folder.files.length === 0) return this.discard(id);
    const text = JSON.stringify({ version: VERSION, time: Date.now(), ...folder } satisfies Kept);
    return this.inTurn(() => writeOwnFile(this.pathOf(id), text));
  }

  discard(id: string): Promise<void> {
    return this.inTurn(() => removeOwnFile(this.pathOf(id)));
  }

  settled(): Promise<unknown> {
    return this.queue;
  }

  private pathOf(id: string): string {
    return join(this.root, `${id}${EXTENSION}`);
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
