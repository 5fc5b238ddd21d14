/** Loaded into the command line, it sends the process a signal just before its nth write, sync, rename or removal. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import process from 'node:process';
import { setTimeout } from 'node:timers/promises';

let stepsLeft = Number(process.env.DIE_AT_STEP);

function watch(owner, names) {
  for (const name of names) {
    const real = owner[name];
    owner[name] = async function (...args) {
      if (stepsLeft-- === 0) {
        // On Windows the exit status does not tell a kill from a failure.
        fs.writeSync(2, 'signalled\n');
        process.kill(process.pid, process.env.DIE_OF ?? 'SIGKILL');
        await setTimeout(20);
      }
      return real.apply(this, args);
    };
  }
}

watch(fs, ['write', 'ftruncate', 'fsync', 'fdatasync', 'rename', 'link']);
watch(fs.promises, ['rm']);
syncBuiltinESMExports();
