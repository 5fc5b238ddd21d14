import type { TimeUnit } from '@shared/base/time';

export const TIME_UNITS: readonly (readonly [TimeUnit, string])[] = [
  ['time', 'Time'],
  ['frames', 'Frames'],
  ['timecode', 'Timecode'],
];
