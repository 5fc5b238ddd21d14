import { timeLeftTeller } from '@shared/base/time-left';
import type { TaskControls } from '../engine/task';

const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs a long job with a bar, if there is a terminal to show it. Ctrl+C lets the job tidy up before the program ends. */
export async function withProgress<T>(job: (controls: TaskControls) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const timeLeft = timeLeftTeller();
  const draw = (fraction: number): void => {
    const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    process.stderr.write(`${CLEAR_LINE}${bar} ${Math.floor(fraction * 100)}% ${timeLeft(fraction, performance.now())}`);
  };
  for (const name of STOP_SIGNALS) process.once(name, cancel);
  try {
    return await job({ signal: controller.signal, onProgress: process.stderr.isTTY ? draw : undefined });
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, cancel);
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
