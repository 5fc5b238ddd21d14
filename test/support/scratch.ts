import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openWav } from '../../electron/files/open-wav';
import { SourceStore } from '../../electron/files/source-store';
import { writeInto } from './paths';

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'cuewright-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Writes a WAV into such a folder, and opens it. */
export async function openOnDisk(bytes: Uint8Array) {
  const folder = scratchFolder();
  const store = new SourceStore();
  onTestFinished(() => store.releaseAll());
  const path = writeInto(folder, 'in.wav', bytes);
  const opened = await openWav(store, path);
  return { folder, path, store, opened, document: opened.parsed.document };
}
