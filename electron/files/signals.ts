/** A signal must not end a command in the middle of a write. At any other time it may. */
import { Failure } from '@shared/base/errors';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A signal that came at the very end reaches its listener only on a later turn of the event loop. */
const LINGER_MS = 20;

const controller = new AbortController();
const stop = (): void => controller.abort(new Failure('cancelled', 'Interrupted.'));
let isHeeding = false;
let users = 0;

/** Aborted for good once a signal has come. */
export const interruption = controller.signal;

/** For the command line. In the app, Electron turns signals into a request to quit. */
export function heedSignals(): void {
  isHeeding = true;
}

/** While `work` runs, a signal only aborts `interruption`. */
export async function deferringSignals<T>(work: () => Promise<T>): Promise<T> {
  if (!isHeeding) return work();
  if (users++ === 0) for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    return await work();
  } finally {
    setTimeout(() => {
      if (--users === 0) for (const name of STOP_SIGNALS) process.off(name, stop);
    }, LINGER_MS).unref();
  }
}
