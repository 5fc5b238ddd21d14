/** The file that a row of a table means. */
import { existsSync, readdirSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { Failure } from '@shared/base/errors';
import { folded } from '@shared/batch/listed-file';

/** Finds files under some folders, listing each folder only once. */
export class FileFinder {
  private readonly listings = new Map<string, Map<string, string[]>>();

  constructor(
    private readonly folders: readonly string[],
    private readonly notice: (message: string) => void,
  ) {}

  /** A table may come from another system, which has other slashes, letter case and accents, and other drives. */
  find(written: string): string {
    if (written === '') throw new Failure('invalid', 'The row names no file.');
    const exact = this.folders.map((folder) => resolve(folder, written)).find((path) => existsSync(path));
    if (exact) return exact;
    const steps = written.split(/[/\\]+/);
    const isFull = /^([a-z]:)?[/\\]/i.test(written);
    // A full path is tried by ever shorter ends. If its folder is here, the file is simply gone, and no namesake will do.
    const isForeign = isFull && !(isAbsolute(written) && existsSync(dirname(written)));
    const ends = isForeign ? steps.slice(1).map((_, index) => steps.slice(index + 1)) : isFull ? [] : [steps];
    for (const end of ends) {
      const found = this.folders.map((folder) => this.follow(folder, end)).find(Boolean);
      if (found && isForeign)
        this.notice('Full paths that lead nowhere here were looked up from the folder of the table.');
      if (found) return found;
    }
    throw new Failure('file-system', 'There is no such file.');
  }

  private follow(folder: string, [step, ...rest]: readonly string[]): string | undefined {
    if (step === undefined) return folder;
    const listing = this.listingOf(folder);
    const names = /^\.\.?$/.test(step)
      ? [step]
      : (listing.get(folded(step)) ?? (rest.length === 0 ? listing.get(folded(`${step}.wav`)) : []));
    const name = names?.length === 1 ? names[0] : names?.find((candidate) => candidate === step);
    return name && this.follow(join(folder, name), rest);
  }

  private listingOf(folder: string): Map<string, string[]> {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    this.listings.set(folder, (listing = new Map()));
    try {
      for (const name of readdirSync(folder)) listing.set(folded(name), [...(listing.get(folded(name)) ?? []), name]);
    } catch {
      // What cannot be listed holds nothing that could be edited.
    }
    return listing;
  }
}
