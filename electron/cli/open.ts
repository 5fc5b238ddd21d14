import { spawn } from 'node:child_process';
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
  // The Windows command sets this, and it would start a bare Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const options = { detached: true, stdio: 'ignore', env } as const;
  const { checkDisplay, launchApp } = await import('../../build/launch');
  const { sandboxFlags } = await import('../../build/runtime');
  checkDisplay();
  // In the desktop package this command is the app itself; from npm, an Electron has to be found.
  const app = process.versions.electron
    ? spawn(process.env.APPIMAGE ?? process.execPath, [...sandboxFlags(), ...files], options)
    : await launchApp(resolve(import.meta.dirname, '../..'), files, options);
  if (app.pid === undefined) await once(app, 'spawn');
  app.unref();
}

export function register(program: Command): void {
  program.command('open').description('open files in the Cuewright window').argument('[file...]').action(open);
}
