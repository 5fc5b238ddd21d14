import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { describeRuntime, findRuntime, sandboxFlags } from './runtime';
import { APP_PACKAGES, ensurePackages } from './system-packages';

export function checkDisplay(): void {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return;
  throw new Error(
    'Cuewright needs a display, and neither DISPLAY nor WAYLAND_DISPLAY is set. The cuewright command works without one.',
  );
}

/** Starts the built app in `folder`, first fetching whatever it needs to run. */
export async function launchApp(
  folder: string,
  files: readonly string[],
  options: SpawnOptions,
): Promise<ChildProcess> {
  checkDisplay();
  const command = ensurePackages(APP_PACKAGES);
  if (command) console.error(`Some system packages are missing. If the window does not open, run:\n  ${command}`);
  const runtime = await findRuntime();
  if (!runtime.official) console.error(describeRuntime(runtime));
  // Terminals inside Electron-based editors set this, and it would start a bare Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  return spawn(runtime.executable, [...sandboxFlags(), folder, ...files], { ...options, env });
}
