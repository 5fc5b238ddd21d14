import type { Aspect } from '../model/document';
import type { FrameMap } from '../model/frame-map';
import type { Format } from '../samples/format';

export type { Aspect };

/** Which file a document is to be. */
export interface Identity {
  readonly fileName: string;
  /** 32 hexadecimal digits for a new recording; absent when the same one only gets another name. */
  readonly uid?: string;
  /** The name of the file that it is a part of. */
  readonly parentName?: string;
  /** Its place, from 1, among files that hold the channels of one recording. */
  readonly member?: { readonly index: number; readonly count: number };
}

/** A change to the audio that metadata has to follow. */
export interface AudioChange {
  readonly changed: ReadonlySet<Aspect>;
  readonly map: FrameMap;
  readonly from: Format;
  readonly to: Format;
  readonly framesBefore: number;
  readonly framesAfter: number;
  /** For each new channel, the old one it came from, or `undefined` for a mix. Absent when they stay as they are. */
  readonly channelOrigins?: readonly (number | undefined)[];
  readonly identity?: Identity;
  /** Names a value of this chunk that cannot follow, as it stands in a sentence: "the timecode (ISMP)". */
  outdate(what: string): void;
}

/** How much later the audio now starts; below zero if something was put in front. */
export function secondsLater({ map, from }: AudioChange): number {
  return map.lead / from.sampleRate;
}
