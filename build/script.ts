import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { resolve } from 'node:path';
import { isBuildFresh } from './freshness';

export const ROOT = resolve(import.meta.dirname, '..');

/** Runs a shell command in the project, with its output shown, and says whether it succeeded. */
export function succeeds(command: string, options: SpawnSyncOptions = {}): boolean {
  return spawnSync(command, { cwd: ROOT, shell: true, stdio: 'inherit', ...options }).status === 0;
}

export function buildApp(): void {
  if (isBuildFresh(ROOT)) return;
  if (!succeeds('npm run --silent build')) throw new Error('The build failed.');
}

/** Runs a script's body, and reports a failure as one line. */
export function runScript(body: () => Promise<void>): void {
  body().catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
}
