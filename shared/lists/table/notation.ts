import type { PictureRate } from '../../base/time';
import type { ReadContext } from '../list-format';
import type { Unit } from '../names';

export type DecimalMark = '.' | ',';

/** All that is known of how a time is written. */
export interface Notation extends ReadContext {
  readonly unit?: Unit;
  /** The rate that a count of samples is at, if the list names one. */
  readonly countedAt?: number;
  readonly decimalMark?: DecimalMark;
  /** The timecode rate, if the list names one. */
  readonly statedRate?: PictureRate;
  /** The list says that its timecode drops frames, but not at which rate. */
  readonly dropsFrames?: boolean;
  /** Three fields are minutes, seconds and frames, as on a CD. */
  readonly omitsHours?: boolean;
  /** Bars and beats count from 0 in a length, and from 1 in a position. */
  readonly isLength?: boolean;
  /** The program gives a point the length of one picture. */
  readonly pointsLastAPicture?: boolean;
}
