import { counted } from './wording';

const SOONEST_GUESS_MS = 300;

/**
 * Turns each report of one task's progress into "12 seconds left", or nothing while it is too early to tell. It counts
 * from the first report, since a question to the user may have come before that.
 */
export function timeLeftTeller(): (fraction: number, nowMs: number) => string {
  let first: { fraction: number; nowMs: number } | undefined;
  return (fraction, nowMs) => {
    first ??= { fraction, nowMs };
    const elapsedMs = nowMs - first.nowMs;
    if (fraction <= first.fraction || fraction >= 1 || elapsedMs < SOONEST_GUESS_MS) return '';
    const seconds = Math.ceil(((elapsedMs / 1000) * (1 - fraction)) / (fraction - first.fraction));
    return `${seconds < 90 ? counted(seconds, 'second') : counted(Math.round(seconds / 60), 'minute')} left`;
  };
}
