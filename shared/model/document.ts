/** A document is a small immutable value: what the user can edit, and references into the source for the rest. */
import type { Span } from '../audio/spans';
import { firstIndexWhere } from '../base/numbers';
import type { Chunk, Container } from '../riff/chunk';
import type { Problem } from '../riff/problem';
import type { ByteRange, SourceId } from '../riff/source';
import type { Format } from '../samples/format';

/** An `ltxt` entry. */
export interface LabeledText {
  readonly length: number;
  readonly purpose: string;
  readonly country: number;
  readonly language: number;
  readonly dialect: number;
  readonly codePage: number;
  readonly text: string;
}

/** A `file` entry. */
export interface Attachment {
  readonly mediaType: string;
  readonly content: ByteRange;
}

/** A cue point with everything that refers to it. */
export interface Marker {
  readonly id: number;
  readonly position: number;
  /** Above zero for a region. It is stored in an `ltxt`, or as REAPER does, in a loop with the same id. */
  readonly length: number;
  readonly label: string;
  readonly note: string;
  readonly texts: readonly LabeledText[];
  readonly files: readonly Attachment[];
}

/** A marker that belongs to no file yet. */
export type ListedMarker = Pick<Marker, 'position' | 'length' | 'label' | 'note'> &
  Partial<Pick<Marker, 'texts' | 'files'>>;

export interface PlaylistSegment {
  readonly marker: number;
  readonly length: number;
  /** Times it plays; 0 plays it once. */
  readonly loops: number;
}

/** In the order of the numbers that stand for them in `smpl`. */
export const LOOP_DIRECTIONS = ['forward', 'alternating', 'backward'] as const;
export type LoopDirection = (typeof LOOP_DIRECTIONS)[number];

/** A `smpl` loop, as stored: the frame at `end` is played. */
export interface Loop {
  readonly id: number;
  /** An index into `LOOP_DIRECTIONS`, or a sampler maker's own. */
  readonly type: number;
  readonly start: number;
  readonly end: number;
  readonly fraction: number;
  /** 0 is endless. */
  readonly playCount: number;
}

/** A position kept outside `cue `: in `r64m`, iXML, XMP, cart or ID3. */
export interface ForeignMarker {
  /** The group of the chunk that holds it. */
  readonly origin: string;
  /** Its place in that chunk as read. */
  readonly index: number;
  readonly position: number;
  readonly length: number;
  readonly label: string;
  readonly note: string;
  /** The id of the marker that this was a copy of when the file was read. */
  readonly copyOf?: number;
  /** The id of the `labl` entry that holds its label. */
  readonly labelId?: number;
}

/** Metadata values by `group.name`, such as `info.INAM`. The same keys serve the command line and the window. */
export type Fields = Readonly<Record<string, string>>;

/** Fields while they are being worked on: one that is `undefined` is on its way out. */
export type OpenFields = Record<string, string | undefined>;

export interface Metadata {
  readonly fields: Fields;
  readonly loops: readonly Loop[];
  readonly foreignMarkers: readonly ForeignMarker[];
}

/**
 * What a chunk can state about the audio: when it starts, its rate, its length or places within it, its channels,
 * anything measured on its samples, and which recording it is.
 */
export const ASPECTS = ['start', 'rate', 'length', 'channels', 'samples', 'identity'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** What has happened to the audio since it was read. A save names what could not follow. */
export interface Followed {
  readonly changed: readonly Aspect[];
  /** About values that were found out of date along the way. */
  readonly notices: readonly string[];
}

export interface WavDocument extends Metadata {
  /** The file that this was read from. Saving compares against it, and copies whatever is unchanged. */
  readonly source: SourceId;
  readonly container: Container;
  readonly format: Format;
  readonly audio: readonly Span[];
  /** By position, then id. Ids are unique. */
  readonly markers: readonly Marker[];
  readonly playlist: readonly PlaylistSegment[];
  /** The source's chunks, less any that the user removed. */
  readonly chunks: readonly Chunk[];
  readonly problems: readonly Problem[];
  /** Also correct wrong field values on saving. Sizes and padding are always corrected. */
  readonly repair: boolean;
  readonly followed: Followed;
  /** From `CSET`; 0 if the file declares none. */
  readonly declaredCodePage: number;
  /** For text that declares no code page and is not UTF-8. */
  readonly fallbackCodePage: number;
  /** The start of a run of ids that no cue, loop or list entry uses. */
  readonly nextId: number;
}

type Placed = Pick<Marker, 'position' | 'id'>;

export function inMarkerOrder(a: Placed, b: Placed): number {
  return a.position - b.position || a.id - b.id;
}

/** A point's stretch of audio ends at the next marker, or with the audio. */
export function endOfPoint(markers: readonly ListedMarker[], position: number, frames: number): number {
  const next = markers[firstIndexWhere(markers, (other) => other.position > position)];
  return Math.max(position, Math.min(next?.position ?? frames, frames));
}

/** Texts with the same key are stored as the same bytes. */
export function textKey({ codePage, text }: LabeledText): string {
  return `${codePage} ${text}`;
}

export function loopLength(loop: Loop): number {
  return Math.max(0, loop.end - loop.start + 1);
}

/** Whether the loop is this marker's region, stored a second time or (by REAPER) only there. */
export function isLoopOf(loop: Loop, marker: Marker): boolean {
  return (
    loop.id === marker.id && loop.start === marker.position && marker.length > 0 && loopLength(loop) === marker.length
  );
}
