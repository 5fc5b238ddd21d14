import { TIMECODE_RATE_NAMES } from '@shared/base/time';

export const RATE_OPTIONS = TIMECODE_RATE_NAMES.map((rate) => [rate, `${rate} fps`] as const);
