/** A sound report: the day's takes, as a mixer hands them in. */
import { sumOf } from '../base/numbers';
import { formatClock, formatShortClock } from '../base/time';
import { formatRate } from '../base/wording';
import { guarded, joinRows } from '../lists/table/rows';
import type { WavDocument } from '../model/document';
import { timecodeRateOf, timeReferenceOf } from '../model/timecode';
import { encodingName } from '../samples/format';
import { secondsOf, startOf, trackNames } from './columns';
import { baseName, isReadable, type ListedFile, type ReadableFile } from './listed-file';

/** What the files themselves can tell of the heading. The rest is the mixer's to fill in. */
const HEADING: Readonly<Record<string, ((document: WavDocument) => string | undefined) | undefined>> = {
  Project: ({ fields }) => fields['ixml.project'] ?? descriptionLine(fields['bext.description'], 'PROJECT'),
  Date: ({ fields }) => fields['bext.originationDate']?.replace(/\D/g, '-'),
  Roll: ({ fields }) => fields['ixml.tape'] ?? descriptionLine(fields['bext.description'], 'TAPE'),
  Producer: undefined,
  Director: undefined,
  Client: undefined,
  Location: undefined,
  'Sound Mixer': undefined,
  'Boom Op': undefined,
  Phone: undefined,
  Email: undefined,
  Recorder: ({ fields }) => fields['bext.originator'],
  'File Type': ({ format }) => (format.channels === 1 ? 'Mono WAV' : 'Poly WAV'),
  'Sample Rate': ({ format }) => formatRate(format.sampleRate),
  'Bit Depth': ({ format }) => encodingName(format),
  'Frame Rate': ({ fields }) => timecodeRateOf(fields),
  Mics: undefined,
  Comments: undefined,
};

export const HEADING_LABELS = Object.keys(HEADING);

/** Values by label. */
export type Heading = Readonly<Record<string, string>>;

export interface Take {
  readonly file: string;
  readonly scene: string;
  readonly take: string;
  readonly isCircled: boolean;
  readonly start: string;
  readonly length: string;
  /** Numbered as on the recorder. A name may be empty. */
  readonly tracks: readonly { readonly number: number; readonly name: string }[];
  readonly note: string;
  readonly markers: readonly { readonly time: string; readonly text: string }[];
}

export interface SoundReport {
  /** In the order of `HEADING_LABELS`, without the empty ones. */
  readonly heading: Heading;
  readonly takes: readonly Take[];
  /** The time recorded. The mono files of one take count once. */
  readonly length: string;
  /** So that nobody takes the report for the whole day when it is not. */
  readonly unread: readonly { readonly file: string; readonly error: string }[];
}

/** Recorders without iXML have only lines such as `sSCENE=12A`. */
const DESCRIPTION_LINE = /^[a-z]?[A-Z\d]+=/m;
const MOST_HEADING_VALUES = 4;
const MOST_TRACKS = 256;

function descriptionLine(description: string | undefined, name: string): string | undefined {
  return new RegExp(`^[a-z]?${name}=(.*)`, 'm').exec(description ?? '')?.[1]?.trim();
}

export function headingOf(files: readonly ListedFile[]): Heading {
  const documents = files.filter(isReadable).map(({ document }) => document);
  const entries = Object.entries(HEADING).map(([label, valueOf]) => {
    const values = [...new Set(documents.flatMap((document) => valueOf?.(document)?.trim() || []))];
    if (label === 'Date' && values.length > 2) return [label, `${values.sort()[0]} to ${values.at(-1)}`];
    return [label, values.length > MOST_HEADING_VALUES ? 'Various' : values.join(', ')];
  });
  return Object.fromEntries(entries);
}

function tracksOf(document: WavDocument): Take['tracks'] {
  const { fields } = document;
  const names = trackNames(document);
  const inputs = names.map((_, channel) => Number(fields[`ixml.input${channel + 1}`] ?? channel + 1));
  const isSound =
    new Set(inputs.filter((input) => Number.isInteger(input) && input > 0 && input <= MOST_TRACKS)).size ===
    inputs.length;
  return names.map((name, channel) => {
    const number = isSound ? inputs[channel]! : channel + 1;
    return { number, name: name || (descriptionLine(fields['bext.description'], `TRK${number}`) ?? '') };
  });
}

function takeOf({ name, document }: ReadableFile): Take {
  const { fields, format, markers } = document;
  const description = fields['bext.description'] ?? '';
  const noted = (key: string): string => fields[`ixml.${key}`] ?? descriptionLine(description, key.toUpperCase()) ?? '';
  return {
    file: baseName(name),
    scene: noted('scene'),
    take: noted('take'),
    isCircled: noted('circled').toUpperCase() === 'TRUE',
    start: startOf(document),
    length: formatClock(secondsOf(document), 1, 0).padStart(8, '0'),
    tracks: tracksOf(document),
    note: noted('note') || (DESCRIPTION_LINE.test(description) ? '' : description) || (fields['info.ICMT'] ?? ''),
    markers: markers
      .map(({ position, label, note }) => ({
        time: formatShortClock(position, format.sampleRate, 0),
        text: [label, note].filter(Boolean).join(': '),
      }))
      .filter(({ text }) => text !== ''),
  };
}

function secondsRecorded(files: readonly ReadableFile[]): number {
  const lengths = new Map(
    files.map(({ name, document }) => {
      const [start, seconds] = [timeReferenceOf(document.fields), secondsOf(document)];
      return [start > 0 ? `${document.fields['bext.originationDate']} ${start} ${seconds}` : name, seconds];
    }),
  );
  return sumOf([...lengths.values()], Number);
}

/** Takes stay in the order given. A value in `given` replaces what the files tell. */
export function soundReport(files: readonly ListedFile[], given: Heading = {}): SoundReport {
  const readable = files.filter(isReadable);
  return {
    heading: Object.fromEntries(Object.entries({ ...headingOf(files), ...given }).filter(([, value]) => value !== '')),
    takes: readable.map(takeOf),
    length: formatClock(secondsRecorded(readable), 1, 0),
    unread: files.filter((file) => !file.document).map(({ name, error = '' }) => ({ file: baseName(name), error })),
  };
}

/** Laid out as Sound Devices' recorders do, which is what post-production knows. */
export function reportAsCsv({ heading, takes, unread }: SoundReport): string {
  const trackCount = takes.flatMap(({ tracks }) => tracks).reduce((most, { number }) => Math.max(most, number), 0);
  const numbers = Array.from({ length: trackCount }, (_, index) => index + 1);
  const rows = [
    ['SOUND REPORT'],
    ...Object.entries(heading).map(([label, value]) => [`${label}:`, value]),
    ...unread.map(({ file, error }) => ['Not read:', file, error]),
    [],
    [
      'File Name',
      'Scene',
      'Take',
      'Length',
      'Start TC',
      ...numbers.map((number) => `Trk ${number}`),
      'Notes',
      'Circled',
    ],
    ...takes.map(({ file, scene, take, length, start, tracks, note, isCircled }) => [
      ...[file, scene, take, length, start],
      ...numbers.map((wanted) => tracks.find(({ number }) => number === wanted)?.name ?? ''),
      ...[note, isCircled ? 'Yes' : ''],
    ]),
  ];
  return joinRows(
    rows.map((cells) => cells.map(guarded)),
    ',',
  );
}
