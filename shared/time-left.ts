import { counted } from './wording';

const SOONEST_GUESS_MS = 300;

/** "12 seconds left", or nothing while it is too early to tell. */
export function timeLeft(fraction: number, elapsedMs: number): string {
  if (fraction <= 0 || fraction >= 1 || elapsedMs < SOONEST_GUESS_MS) return '';
  const seconds = Math.ceil(((elapsedMs / 1000) * (1 - fraction)) / fraction);
  return `${seconds < 90 ? counted(seconds, 'second') : counted(Math.round(seconds / 60), 'minute')} left`;
}
