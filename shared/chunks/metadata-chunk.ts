/** What a chunk of metadata must say about itself for the reader, the planner, `set` and the window to handle it. */
import type { Layout } from '../base/layout';
import { keysOfEither } from '../base/records';
import type { Fields, ForeignMarker, Metadata } from '../model/document';
import { nameOfKey } from '../model/field';
import type { FrameMap } from '../model/frame-map';
import type { Format } from '../samples/format';
import type { TextCodec } from '../text/text-codec';

export interface ChunkContext {
  readonly bigEndian: boolean;
  readonly text: TextCodec;
  readonly format: Format;
}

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

export interface MetadataChunk {
  /** The prefix of its field keys, and the origin of its foreign markers: `bext` for `bext.description`. */
  readonly group: string;
  /** The ids it is found under. The first is the one we write. */
  readonly ids: readonly string[];
  /** Whether every chunk of this kind counts, the first value winning. Otherwise later ones are only kept. */
  readonly repeats?: boolean;
  /** For changing the byte order; absent if the content has none. */
  readonly layout?: Layout<unknown>;
  read(body: Uint8Array, context: ChunkContext): Partial<Metadata>;
  /** A sentence about sizes or counts inside the chunk that do not add up. Writing it afresh corrects them. */
  fault?(body: Uint8Array, bigEndian: boolean): string | undefined;
  /**
   * The body with just the differences between `before` and `after` applied; `undefined` removes the chunk. Both hold
   * this group's part only. `body` is empty for a new chunk.
   */
  write(body: Uint8Array, before: Metadata, after: Metadata, context: ChunkContext): Uint8Array | undefined;
  /** The fields after a change to the audio. Loops and foreign markers are moved for it. */
  follow?(fields: Fields, change: AudioChange): Fields;
}

/** Fields by full key, without the ones that have no value. */
export function fieldsOf(group: string, values: Record<string, string | number | undefined>): Record<string, string> {
  const present = Object.entries(values).filter(([, value]) => value !== undefined && value !== '');
  return Object.fromEntries(present.map(([name, value]) => [`${group}.${name}`, String(value)]));
}

/** The names, without the group, of fields whose values differ. */
export function changedFields(before: Fields, after: Fields): string[] {
  return keysOfEither(before, after)
    .filter((key) => before[key] !== after[key])
    .map(nameOfKey);
}

export function byIndex(markers: readonly ForeignMarker[]): Map<number, ForeignMarker> {
  return new Map(markers.map((marker) => [marker.index, marker]));
}
