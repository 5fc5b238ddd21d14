import { once } from 'node:events';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { explain } from '../files/explain';

async function open(paths: readonly string[]): Promise<void> {
  for (const path of paths) {
    try {
      statSync(path);
    } catch (error) {
      throw explain(error, path);
    }
  }
  const files = paths.map((path) => resolve(path));
  const options = { detached: true, stdio: 'ignore' } as const;
  const { checkDisplay, launchApp, spawnElectron } = await import('../../build/launch');
  checkDisplay();
  // In the desktop package this command is the app itself; from npm, an Electron has to be found.
  const app = process.versions.electron
    ? spawnElectron(process.env.APPIMAGE ?? process.execPath, files, options)
    : await launchApp(resolve(import.meta.dirname, '../..'), files, options);
  if (app.pid === undefined) await once(app, 'spawn');
  app.unref();
}

export function register(program: Command): void {
  program.command('open').description('open files in the Cuewright window').argument('[file...]').action(open);
}
