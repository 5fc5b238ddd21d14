/** What a table of files can show: any field, and the facts listed here. Name patterns and reports use the same keys. */
import { trackNameOf } from '../chunks/chunk-table';
import { frameCount } from '../audio/spans';
import { formatClock, formatPaddedClock, formatTimecode } from '../base/time';
import { formatBytes } from '../base/wording';
import { FIELD_GROUPS, fieldFor } from '../chunks/field-groups';
import { MD5_KEY } from '../chunks/md5';
import type { WavDocument } from '../model/document';
import { groupOfKey, type Field } from '../model/field';
import { timecodeRateOf, timeReferenceOf } from '../model/timecode';
import { describeFormat } from '../samples/format';
import { fieldsOfFile, inNaturalOrder, type ListedFile } from './listed-file';

export interface FileColumn {
  readonly key: string;
  readonly title: string;
  readonly numeric?: boolean;
  /** Present if its cells can be edited. */
  readonly field?: Field;
  text(file: ListedFile): string;
  /** What it sorts by, where that is not its text. */
  amount?(file: ListedFile): number;
}

function measure(
  key: string,
  title: string,
  amount: (document: WavDocument) => number,
  text = (document: WavDocument): string => String(amount(document) || ''),
): FileColumn {
  return {
    key,
    title,
    numeric: true,
    text: ({ document }) => (document ? text(document) : ''),
    amount: ({ document }) => (document ? amount(document) : -1),
  };
}

export function secondsOf({ audio, format }: WavDocument): number {
  return frameCount(audio) / format.sampleRate || 0;
}

/** The time of day of the first frame: timecode if the recorder noted its rate. Empty without a time reference. */
export function startOf({ fields, format: { sampleRate } }: WavDocument): string {
  if (fields['bext.timeReference'] === undefined || sampleRate === 0) return '';
  const [frame, rate] = [timeReferenceOf(fields), timecodeRateOf(fields)];
  return rate ? formatTimecode(frame, sampleRate, rate) : formatPaddedClock(frame, sampleRate);
}

/** By channel; one without a name has an empty one. */
export function trackNames({ fields, format }: WavDocument): string[] {
  return Array.from({ length: format.channels }, (_, channel) => trackNameOf(fields, channel) ?? '');
}

export const FACT_COLUMNS: readonly FileColumn[] = [
  { key: 'file', title: 'File', text: ({ name }) => name },
  { key: 'format', title: 'Format', text: ({ document }) => (document ? describeFormat(document.format) : '') },
  measure('length', 'Length', secondsOf, (document) => formatClock(secondsOf(document), 1)),
  measure('start', 'Start', ({ fields, format }) => timeReferenceOf(fields) / format.sampleRate || 0, startOf),
  {
    key: 'tracks',
    title: 'Tracks',
    text: ({ document }) => (document ? trackNames(document).filter(Boolean).join(', ') : ''),
  },
  measure('channels', 'Channels', ({ format }) => format.channels),
  measure('sampleRate', 'Sample rate', ({ format }) => format.sampleRate),
  measure('bits', 'Bits', ({ format }) => format.validBits),
  measure('frames', 'Frames', ({ audio }) => frameCount(audio)),
  measure('markers', 'Markers', ({ markers }) => markers.length),
  measure('problems', 'Problems', ({ problems }) => problems.length),
  { key: 'size', title: 'Size', numeric: true, text: ({ size }) => formatBytes(size), amount: ({ size }) => size },
  { key: 'md5', title: 'MD5', text: ({ document }) => document?.fields[MD5_KEY] ?? '' },
];

export function columnFor(key: string): FileColumn | undefined {
  const field = fieldFor(key);
  if (!field) return FACT_COLUMNS.find((column) => column.key === key);
  if (field.kind === 'picture') return undefined;
  const text = (file: ListedFile): string => fieldsOfFile(file)?.[key] ?? '';
  const amount = (file: ListedFile): number => (text(file) === '' ? -Infinity : Number(text(file)));
  return {
    key,
    title: field.label,
    text,
    ...(field.kind !== 'derived' && { field }),
    ...(['number', 'note', 'timeReference'].includes(field.kind) && { numeric: true, amount }),
  };
}

export interface ColumnSet {
  readonly id: string;
  readonly title: string;
  readonly keys: readonly string[];
}

function columnSet(id: string, title: string, keys: string): ColumnSet {
  return { id, title, keys: keys.split(/\s+/) };
}

export const COLUMN_SETS: readonly ColumnSet[] = [
  columnSet(
    'production',
    'Production sound',
    'file ixml.scene ixml.take ixml.circled start length tracks ixml.note ixml.tape ixml.project markers',
  ),
  columnSet(
    'archive',
    'Archive',
    `file bext.description bext.originator bext.originatorReference bext.originationDate info.IARL info.INAM
    bext.codingHistory format length md5 problems`,
  ),
  columnSet(
    'library',
    'Sound library',
    `file library.catId library.category library.subCategory library.fxName library.description library.keywords
    library.microphone length format markers`,
  ),
];

/** The fields that can be set and that any of the files has, in the order of the field table. */
export function usedKeys(files: readonly ListedFile[]): string[] {
  const used = new Set<string>();
  for (const fields of files.map(fieldsOfFile)) for (const key in fields) if (fields[key]) used.add(key);
  // Two columns for one time would invite changing only one of them.
  if (used.has('bext.timeReference')) used.delete('ixml.timeReference');
  const settable = inNaturalOrder([...used], String).filter((key) => columnFor(key)?.field);
  const ordered = FIELD_GROUPS.flatMap(({ group, fields }) => [
    ...fields.map(({ key }) => key).filter((key) => settable.includes(key)),
    ...settable.filter((key) => groupOfKey(key) === group),
  ]);
  return [...new Set(ordered)];
}
