/** Loaded into the command line, it kills the process just before its nth write, sync, rename or removal. */
import files from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import process from 'node:process';

let stepsLeft = Number(process.env.DIE_AT_STEP);

function watch(owner, names) {
  for (const name of names) {
    const real = owner[name];
    owner[name] = function (...args) {
      if (stepsLeft-- === 0) process.kill(process.pid, 'SIGKILL');
      return real.apply(this, args);
    };
  }
}

const anyFile = await files.open(process.execPath);
watch(Object.getPrototypeOf(anyFile), ['write', 'truncate', 'sync', 'datasync']);
watch(files, ['rename', 'rm']);
await anyFile.close();
syncBuiltinESMExports();
