import { join, resolve } from 'node:path';
import { app } from 'electron';

/**
 * The command line of the Linux and macOS packages. Their fuses forbid running as plain Node, so the command starts the
 * app with `--cli -- ARGS`, and no window is made.
 */
async function runCommand(args: readonly string[]): Promise<void> {
  app.dock?.hide();
  app.disableHardwareAcceleration();
  await (await import('./cli/run')).runCli(args);
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  app.exit(Number(process.exitCode ?? 0));
}

async function runWindow(): Promise<void> {
  // Run from a checkout, the first argument is the app's own folder.
  const named = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const files = named.slice(process.defaultApp ? 1 : 0).map((path) => resolve(path));
  if (app.requestSingleInstanceLock(files)) (await import('./start')).start(files);
  else app.exit();
}

app.setPath('userData', process.env.CUEWRIGHT_DATA ?? join(app.getPath('appData'), 'Cuewright'));
if (app.commandLine.hasSwitch('cli')) void runCommand(process.argv.slice(process.argv.indexOf('--') + 1));
// The bundle's lazy imports settle at once, so the set-up still comes before Electron's `ready` event.
else void runWindow();
