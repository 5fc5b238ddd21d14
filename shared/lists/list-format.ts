import { Failure } from '../base/errors';
import type { TimecodeRate } from '../base/time';
import { counted } from '../base/wording';
import type { ListedMarker, Marker } from '../model/document';
import type { ByteRange } from '../riff/source';
import type { ImportFormatName, Role, Unit } from './names';

/** What the user can be asked for, when the list does not tell. */
export type Setting = 'codePage' | 'columns' | 'timecodeRate' | 'startsAt' | 'tempo' | 'trim' | 'skipBadRows';

export interface Entry extends ListedMarker {
  /** Where the list states it, for messages: "Line 3". */
  readonly place: string;
  /** The likely reason, should it lie outside the audio. */
  readonly suspect?: { readonly cause: string; readonly setting: Setting };
}

/** The audio that a list is meant for. */
export interface Timeline {
  readonly sampleRate: number;
  readonly frames: number;
  /** The time of day of the first frame, in frames. */
  readonly timeReference?: number;
  /** The timecode rate that the recorder noted. */
  readonly recordedRate?: TimecodeRate;
}

export interface ColumnUse {
  readonly role: Role;
  /** Of a bare number. Seconds unless given. */
  readonly unit?: Unit;
}

export interface ListSettings {
  /** For `hh:mm:ss:ff` in a list that names no rate. */
  readonly timecodeRate?: TimecodeRate;
  /** The timecode of the first frame, in place of the file's time reference. */
  readonly startsAt?: string;
  /** Beats a minute. */
  readonly tempo?: number;
  readonly beatsPerBar?: number;
  /** From the left. Found from the header and the content unless given. */
  readonly columns?: readonly ColumnUse[];
  /** Leave out what lies outside the audio, instead of failing. */
  readonly trim?: boolean;
  readonly skipBadRows?: boolean;
}

export interface ImportOptions extends ListSettings {
  /** Found from the content unless given. */
  readonly format?: ImportFormatName;
  /** For text that is not Unicode. Guessed unless given. */
  readonly codePage?: number;
}

export interface Listed {
  readonly format: ImportFormatName;
  readonly entries: Entry[];
}

export interface ImportedList {
  readonly format: ImportFormatName;
  readonly markers: readonly ListedMarker[];
  readonly notices: readonly string[];
}

export interface ShownColumn extends ColumnUse {
  readonly heading: string;
  /** Its first few cells. */
  readonly cells: readonly string[];
}

/** Learns how a list is laid out, even if it then turns out to be unreadable. */
export interface Watcher {
  onColumns?(columns: readonly ShownColumn[]): void;
  /** The result depends on this setting. */
  onSetting?(setting: Setting): void;
}

export interface ReadContext extends Timeline, ListSettings, Watcher {
  /** Holds an attachment's bytes for as long as the document needs them. */
  keep(bytes: Uint8Array): ByteRange;
  /** Tells the user of something that was assumed or left out. */
  notice(message: string): void;
}

export interface WriteContext extends Timeline, Pick<ListSettings, 'timecodeRate'> {
  readonly fileName: string;
  bytesOf(content: ByteRange): Uint8Array;
  /** Tells the user of something that was assumed or changed. */
  notice(message: string): void;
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

export function filledLinesOf(text: string): Line[] {
  return linesOf(text).flatMap(({ place, text: line }) => (line.trim() === '' ? [] : [{ place, text: line.trim() }]));
}

export function lineNumberAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

/** A refusal, with the setting that would get past it. */
export class ListFault extends Failure {
  constructor(
    message: string,
    readonly setting?: Setting,
  ) {
    super('invalid', message);
  }
}

export function faultAt(place: string, cause: string, setting?: Setting): ListFault {
  return new ListFault(`${place}: ${cause}`, setting);
}

/** "Line 2, Line 5, Line 9 and 4 more". */
export function someOf(names: readonly string[], most = 3): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

export function noteSkipped(lines: readonly Line[], { notice }: ReadContext): void {
  if (lines.length === 0) return;
  notice(`Skipped ${counted(lines.length, 'line')} without a time: ${someOf(lines.map(({ place }) => place))}.`);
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
