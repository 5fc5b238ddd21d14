import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { preferencesSchema } from '@shared/ipc/settings';
import { writeOwnFile } from '../files/write-file';

const VERSION = 1;
const MOST_RECENT = 12;

// Loose, so that keys from a later release survive a visit from this one.
const settingsSchema = z.looseObject({
  version: z.int().catch(VERSION),
  preferences: preferencesSchema.catch(() => preferencesSchema.parse({})),
  recent: z.array(z.string()).catch([]),
  /** Where each dialog was last used, by its title. */
  folders: z.record(z.string(), z.string()).catch({}),
  window: z
    .object({ x: z.int().optional(), y: z.int().optional(), width: z.int(), height: z.int(), maximized: z.boolean() })
    .catch({ width: 1280, height: 800, maximized: false }),
});
export type Settings = z.infer<typeof settingsSchema>;

function read(path: string): Settings {
  try {
    return settingsSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return settingsSchema.parse({});
  }
}

export class SettingsFile {
  value: Settings;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly warn: (error: unknown) => void,
  ) {
    this.value = read(path);
  }

  update(change: Partial<Settings>): void {
    const value = (this.value = { ...this.value, ...change });
    const write = async (): Promise<void> => {
      if (value === this.value) await writeOwnFile(this.path, JSON.stringify(value, undefined, 2));
    };
    this.writing = this.writing.then(write).catch(this.warn);
  }

  addRecent(path: string): void {
    this.update({ recent: [path, ...this.value.recent.filter((other) => other !== path)].slice(0, MOST_RECENT) });
  }

  settled(): Promise<void> {
    return this.writing;
  }
}
