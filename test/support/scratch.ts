import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openWav } from '../../electron/files/open-wav';
import { SourceStore } from '../../electron/files/source-store';

/** Writes a WAV into a folder that lasts as long as the test, and opens it. */
export async function openOnDisk(bytes: Uint8Array) {
  const folder = mkdtempSync(join(tmpdir(), 'cuewright-'));
  const store = new SourceStore();
  onTestFinished(() => {
    store.releaseAll();
    rmSync(folder, { recursive: true });
  });
  const path = join(folder, 'in.wav');
  writeFileSync(path, bytes);
  const opened = await openWav(store, path);
  return { folder, path, store, opened, document: opened.parsed.document };
}
