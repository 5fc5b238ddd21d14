import { timeLeftTeller } from '@shared/base/time-left';
import type { TaskControls } from '../engine/task';
import { deferringSignals, interruption } from '../files/signals';
import { hasTerminal, showStatus } from './terminal';

const BAR_WIDTH = 30;

/** Runs a long job with a bar, if there is a terminal to show it. Ctrl+C lets the job tidy up before the program ends. */
export function withProgress<T>(job: (controls: TaskControls) => Promise<T>): Promise<T> {
  const timeLeft = timeLeftTeller();
  const draw = (fraction: number): void => {
    const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    showStatus(`${bar} ${Math.floor(fraction * 100)}% ${timeLeft(fraction, performance.now())}`);
  };
  const onProgress = hasTerminal() ? draw : undefined;
  return deferringSignals(() => job({ signal: interruption, onProgress })).finally(() => showStatus(''));
}
