/** What a chunk with fields, loops or markers of its own says about itself besides. */
import { keysOfEither } from '../base/records';
import type { Fields, ForeignMarker, Metadata, OpenFields } from '../model/document';
import { nameOfKey, type FieldGroup } from '../model/field';
import type { Format } from '../samples/format';
import type { Aspect, AudioChange } from './audio-change';
import type { ChunkContext, ChunkTraits } from './chunk-kind';

export interface Reading extends Partial<Metadata> {
  /** Whether the body, or a part of it, could not be understood. Nothing in that part can follow an edit. */
  readonly unread?: boolean;
}

export interface WriteContext extends ChunkContext {
  /** Tells the user of something that the save changes or leaves out. */
  notify(notice: string): void;
}

/** Fields that the user is setting. */
export interface FieldEdit {
  readonly before: Fields;
  readonly after: OpenFields;
  /** The keys that the user set, which stand. */
  readonly named: ReadonlySet<string>;
  readonly format: Format;
  /** Sets another field as if it had been typed. */
  set(key: string, value: string): void;
  /** Sets a copy, and fails in its name if the value does not fit there. */
  setCopy(key: string, value: string): void;
}

export interface MarkerTraits {
  /** As it stands in a sentence: "the cart timers". */
  readonly name: string;
  /** How many frames a stored position may be off, where it is not counted in frames. */
  slack?(sampleRate: number): number;
  /** What follows each edit of the marker that it is a copy of. Absent where it means something of its own. */
  readonly mirrors?: readonly ('position' | 'length' | 'label' | 'note')[];
  /** Whether a list that held every marker is out of date once it lacks one. */
  readonly isComplete?: boolean;
  /** If the user can have the markers copied here: what for, and whether a point then lasts until the next marker. */
  readonly copy?: { readonly purpose: string; readonly fillsGaps?: boolean };
}

export type StatedPart = 'sampleRate' | 'validBits';

export interface Echo {
  /** The key of the field that it repeats, and of the one that it stands in. */
  readonly of: string;
  readonly within: string;
  readonly value: string;
  /** The text of `within` with another value in its place. */
  replaced(text: string, value: string): string;
}

interface MetadataTraits extends ChunkTraits {
  readonly role: 'metadata';
  /** The prefix of its field keys, and the origin of its foreign markers: `bext` for `bext.description`. */
  readonly group: string;
  /** The fields that can be edited. The keys of a form with another `group` belong to this chunk too. */
  readonly forms?: readonly FieldGroup[];
  /** The key that each of its fields, by name, is a copy of by definition. */
  readonly copies?: Readonly<Record<string, string>>;
  /** The key of like meaning for each of its fields, by name. Such fields count as copies only while they agree. */
  readonly alike?: Readonly<Record<string, string>>;
  /** The part of the format that each of its fields, by name, repeats. */
  readonly states?: Readonly<Record<string, StatedPart>>;
  /** Other fields' values that its own text repeats. */
  echoes?(fields: Fields): Echo[];
  /** What it calls a channel, counted from zero. */
  trackName?(fields: Fields, channel: number): string | undefined;
  readonly holdsLoops?: boolean;
  /**
   * The body with just the differences between `before` and `after` applied; `undefined` removes the chunk. Both hold
   * this chunk's part only. `body` is empty for a new chunk.
   */
  write(body: Uint8Array, before: Metadata, after: Metadata, context: WriteContext): Uint8Array | undefined;
  /** Makes the changes that an edit of any fields entails for this chunk, before copies are updated. */
  settle?(edit: FieldEdit): void;
  /** The fields after a change to the audio. Loops and foreign markers are moved for it. */
  follow?(fields: Fields, change: AudioChange): Fields;
  /** Names the values in a body that such a change outdates and that `follow` cannot move: "Serato's cues". */
  outdated?(body: Uint8Array, changed: ReadonlySet<Aspect>, context: ChunkContext): string[];
}

/** A chunk can read markers only if it says how they behave. */
export type MetadataChunk = MetadataTraits &
  (
    | { readonly markers: MarkerTraits; read(body: Uint8Array, context: ChunkContext): Reading }
    | {
        readonly markers?: undefined;
        read(body: Uint8Array, context: ChunkContext): Reading & { foreignMarkers?: undefined };
      }
  );

/** The field that says a chunk holds a copy of every marker. */
export function markerCopyKey(group: string): string {
  return `${group}.markerCopy`;
}

/** The field that holds the text which replaces a chunk of XML, until that is saved. */
export function typedXmlKey(group: string): string {
  return `${group}.xml`;
}

/** Fields by full key, without the ones that have no value. */
export function fieldsOf(group: string, values: Record<string, string | number | undefined>): Record<string, string> {
  const fields: Record<string, string> = {};
  for (const name in values) if ((values[name] ?? '') !== '') fields[`${group}.${name}`] = String(values[name]);
  return fields;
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
