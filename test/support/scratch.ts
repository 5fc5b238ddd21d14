import { mkdtempSync, utimesSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { openWav } from '../../electron/files/open-wav';
import { realPath } from '../../electron/files/real-path';
import { SourceStore, type StoreOptions } from '../../electron/files/source-store';
import { writeInto } from './paths';

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = realPath(mkdtempSync(join(tmpdir(), 'cuewright-')));
  // Windows removes nothing that is still open.
  onTestFinished(() => rm(folder, { recursive: true, maxRetries: 10 }));
  return folder;
}

/** A file that was written a moment ago is watched for a while before it is saved, in case it is being recorded. */
export function aged(path: string) {
  utimesSync(path, 1e9, 1e9);
  return path;
}

/** Writes a WAV into such a folder, and opens it. */
export async function openOnDisk(bytes: Uint8Array, options: StoreOptions = {}) {
  const folder = scratchFolder();
  const store = new SourceStore(new Map(), { outlivesSaves: true, ...options });
  onTestFinished(() => store.releaseAll());
  const path = aged(writeInto(folder, 'in.wav', bytes));
  const opened = await openWav(store, path);
  // On Windows the file is let go at the next idle moment.
  await setImmediate();
  return { folder, path, store, opened, document: opened.parsed.document };
}
