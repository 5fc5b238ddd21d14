import { existsSync, mkdirSync, rmdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ignoringErrors } from './explain';

/** The deepest first. On Windows even the root may be missing. */
function missingOnTheWayTo(folder: string): string[] {
  if (existsSync(folder)) return [];
  return [folder, ...(dirname(folder) === folder ? [] : missingOnTheWayTo(dirname(folder)))];
}

/** Folders for a piece of work, of which those that stay empty are taken away again. */
export class NewFolders {
  /** Each comes before those that hold it. */
  private readonly made: string[] = [];

  make(folder: string): void {
    const missing = missingOnTheWayTo(resolve(folder));
    this.made.unshift(...missing);
    if (missing.length > 0) mkdirSync(folder, { recursive: true });
  }

  removeEmpty(): void {
    for (const folder of this.made) ignoringErrors(() => rmdirSync(folder));
  }
}
