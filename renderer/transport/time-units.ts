import type { TimeUnit } from '@shared/time';

export const TIME_UNITS: readonly (readonly [TimeUnit, string])[] = [
  ['time', 'Time'],
  ['frames', 'Frames'],
  ['timecode', 'Timecode'],
];
