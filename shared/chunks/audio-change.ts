import type { FrameMap } from '../model/frame-map';
import type { Format } from '../samples/format';

/**
 * What a chunk can state about the audio: when it starts, its rate, its length or places within it, its channels,
 * anything measured on its samples, and which recording it is.
 */
export const ASPECTS = ['start', 'rate', 'length', 'channels', 'samples', 'identity'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** A change to the audio that metadata has to follow. */
export interface AudioChange {
  readonly map: FrameMap;
  readonly from: Format;
  readonly to: Format;
  readonly framesBefore: number;
  readonly framesAfter: number;
  /** For each new channel, the old one it came from, or `undefined` for a mix. Absent when they stay as they are. */
  readonly channelOrigins?: readonly (number | undefined)[];
}
