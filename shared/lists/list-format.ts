import { Failure } from '../base/errors';
import type { TimecodeRate } from '../base/time';
import type { ListedMarker, Marker } from '../model/document';
import type { ByteRange } from '../riff/source';
import type { ImportFormatName } from './names';

export interface Entry extends ListedMarker {
  /** Where the list states it, for messages: "Line 3". */
  readonly place: string;
}

/** The audio that a list is meant for. */
export interface Timeline {
  readonly sampleRate: number;
  readonly frames: number;
  /** The time of day of the first frame, in frames. */
  readonly timeReference?: number;
  /** For `hh:mm:ss:ff` in a list that names no rate. */
  readonly timecodeRate?: TimecodeRate;
}

export interface ImportOptions {
  /** Found from the content unless given. */
  readonly format?: ImportFormatName;
  /** For text that is not Unicode. Guessed unless given. */
  readonly codePage?: number;
  readonly timecodeRate?: TimecodeRate;
  /** Leave out what lies past the end of the audio, instead of failing. */
  readonly trim?: boolean;
}

export interface ImportedList {
  readonly format: ImportFormatName;
  readonly markers: readonly ListedMarker[];
  readonly notices: readonly string[];
}

export interface ReadContext extends Timeline {
  /** Holds an attachment's bytes for as long as the document needs them. */
  keep(bytes: Uint8Array): ByteRange;
  /** Tells the user of something that was assumed or left out. */
  notice(message: string): void;
}

export interface WriteContext extends Timeline {
  readonly fileName: string;
  bytesOf(content: ByteRange): Uint8Array;
}

export type MarkerPart = 'lengths' | 'notes' | 'captions' | 'attachments';

export interface ListReader {
  /** Line ends are `\n` here and in `read`. */
  recognises(text: string): boolean;
  read(text: string, context: ReadContext): Entry[];
}

export interface ListFormat extends ListReader {
  readonly holds: readonly MarkerPart[];
  write(markers: readonly Marker[], context: WriteContext): string;
}

export interface Line {
  readonly place: string;
  readonly text: string;
}

export function linePlace(number: number): string {
  return `Line ${number}`;
}

export function linesOf(text: string): Line[] {
  return text.split('\n').map((line, index) => ({ place: linePlace(index + 1), text: line }));
}

export function lineNumberAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

export function faultAt(place: string, cause: string): Failure {
  return new Failure('invalid', `${place}: ${cause}`);
}

export function onOneLine(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ');
}

export function lengthBetween(place: string, start: number, end: number): number {
  if (end < start) throw faultAt(place, 'the end lies before the start.');
  return end - start;
}

/** The marker at another sample rate. Its ends are scaled, not its length, so that neighbours go on touching. */
export function rescaled<T extends ListedMarker>(marker: T, fromRate: number, toRate: number): T {
  const scale = (frame: number): number => Math.round((frame * toRate) / fromRate);
  const position = scale(marker.position);
  const lengthFor = (length: number): number =>
    length > 0 ? Math.max(1, scale(marker.position + length) - position) : 0;
  const texts = marker.texts?.map((text) => ({ ...text, length: lengthFor(text.length) }));
  return { ...marker, position, length: lengthFor(marker.length), ...(texts && { texts }) };
}
