import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describeRuntime, findRuntime, sandboxFlags } from './runtime';
import { APP_PACKAGES, ensurePackages } from './system-packages';

export function checkDisplay(): void {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return;
  throw new Error(
    'Cuewright needs a display, and neither DISPLAY nor WAYLAND_DISPLAY is set. The cuewright command works without one.',
  );
}

const SET_USER_ID = 0o4000;

/** Some Linux systems deny ordinary users the namespaces that Chromium's sandbox needs. Then it needs its helper. */
function sandboxCommand(executable: string): string | undefined {
  if (process.platform !== 'linux' || sandboxFlags().length > 0) return undefined;
  const helper = join(executable, '../chrome-sandbox');
  const isDenied = spawnSync('unshare', ['--map-root-user', 'true']).status === 1;
  if (!isDenied || statSync(helper).mode & SET_USER_ID) return undefined;
  return `sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`;
}

export function spawnElectron(executable: string, args: readonly string[], options: SpawnOptions): ChildProcess {
  // The Windows command and terminals inside Electron-based editors set this, and it would start a bare Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  return spawn(executable, [...sandboxFlags(), ...args], { ...options, env });
}

/** Starts the built app in `folder`, first fetching whatever it needs to run. */
export async function launchApp(
  folder: string,
  files: readonly string[],
  options: SpawnOptions,
): Promise<ChildProcess> {
  checkDisplay();
  const advise = (problem: string, command: string | undefined): void => {
    if (command) console.error(`${problem} If the window does not open, run:\n  ${command}`);
  };
  advise('Some system packages are missing.', ensurePackages(APP_PACKAGES));
  const runtime = await findRuntime();
  if (!runtime.official) console.error(describeRuntime(runtime));
  advise('The sandbox needs a helper on this system.', sandboxCommand(runtime.executable));
  return spawnElectron(runtime.executable, [folder, ...files], options);
}
