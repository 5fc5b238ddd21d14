import { join } from 'node:path';
import { app } from 'electron';
import log from 'electron-log/node';

export { log };

export function logPath(): string {
  return join(app.getPath('userData'), 'logs', 'cuewright.log');
}

export function startLog(): void {
  log.transports.file.resolvePathFn = logPath;
  log.transports.console.level = 'error';
  // The edits live in this process too, so it carries on rather than show a stack trace and take them along.
  process.on('uncaughtException', (error) => log.error(error));
  process.on('unhandledRejection', (error) => log.error(error));
  log.info(
    `Cuewright ${app.getVersion()} on Electron ${process.versions.electron}, ${process.platform} ${process.arch}`,
  );
}
