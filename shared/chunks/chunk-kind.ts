/** What a chunk says about itself, for the reader, the planner, the command line and the window to handle it. */
import type { Layout } from '../base/layout';
import type { Format } from '../samples/format';
import type { TextCodec } from '../text/text-codec';
import type { Aspect } from './audio-change';
import type { MeasuredAudio, Measurement, StoredHead } from './measurement';

export interface ChunkContext {
  readonly bigEndian: boolean;
  readonly text: TextCodec;
  readonly format: Format;
}

export type Row = readonly [name: string, value: string];

export interface EntryKind {
  readonly name: string;
  readonly layout?: Layout<unknown>;
}

export interface ChunkTraits {
  /** In the user's words. */
  readonly name: string;
  /** The ids it is found under. The first is the one we write. */
  readonly ids: readonly string[];
  /** What its content states about the audio. */
  readonly dependsOn: readonly Aspect[];
  /** For showing it and for changing the byte order; absent if the content has none, or we do not know it. */
  readonly layout?: Layout<unknown>;
  readonly isXml?: boolean;
  /** Whether it is worked out from the samples, and so is void once they change. */
  readonly isMeasured?: boolean;
  /** Works such a chunk out anew. Without this it is left out. */
  measure?(audio: MeasuredAudio, head: StoredHead): Measurement;
  /** Whether every chunk of this kind counts, the first value winning. Otherwise later ones are only kept. */
  readonly repeats?: boolean;
  /** Where a new one goes: before the audio, or after the first of these ids that the file has. Otherwise last. */
  readonly place?: 'before-audio' | readonly string[];
  /** For a list: what its entries of this id are. */
  entry?(id: string): EntryKind | undefined;
  /** What the Chunks panel shows, where that is neither its fields nor its layout. */
  rows?(body: Uint8Array, context: ChunkContext): Row[];
  /** A sentence about sizes or counts inside the chunk that do not add up. Writing it afresh corrects them. */
  fault?(body: Uint8Array, bigEndian: boolean): string | undefined;
}

/** A chunk without fields. The planner writes those of the audio and the markers; the others are only kept. */
export interface PlainChunk extends ChunkTraits {
  readonly role: 'audio' | 'markers' | 'kept';
  readonly group?: undefined;
  /** Why it cannot be removed from a file of this format; `undefined` if it can. */
  whyItStays?(format: Format): string | undefined;
}

export const NEEDED_FOR_AUDIO = 'The audio cannot be read without this chunk.';
