/** Values that a file stores twice, and that differ. */
import { METADATA_CHUNKS } from '../chunks/chunk-table';
import type { Fields, WavDocument } from '../model/document';
import { ALIKE, checkCopy, converted, SAME, valueContextOf, withCopiesInStep } from './copies';

export interface Version {
  /** The key of its field, or `FORMAT`. */
  readonly where: string;
  readonly value: string;
  /** The field's new value, if `winner` is to hold. Absent where nothing may be changed. */
  readonly yieldTo?: (winner: Version, fields: Fields) => string;
}

export interface Disagreement {
  /** The field that names the value best. */
  readonly key: string;
  readonly versions: readonly Version[];
}

export const FORMAT = 'fmt';

/** Programs differ in line ends, padding, letter case, and how they spell a number or a date. */
function plain(value: string): string {
  const text = value.trim().toLowerCase().replace(/\s+/g, ' ');
  if (/^[-+]?\d+(\.\d*)?$/.test(text)) return String(Number(text));
  return /^\d+([-_:./ ]\d+)+$/.test(text) ? text.replace(/\D/g, '-') : text;
}

/** Fields of like meaning differ in room: one holds the year, and another the whole date. */
function startsWith(whole: string, start: string): boolean {
  return whole.startsWith(start) && (!/^\d\d/.test(whole.slice(start.length - 1)) || start.length > 30);
}

export function disagreementsIn({ fields, format }: WavDocument): Disagreement[] {
  const versionAt = (key: string): Version => ({
    where: key,
    value: fields[key]!,
    yieldTo: ({ where, value }) => converted(value, where, key, fields, format.sampleRate),
  });
  const differ = ({ key, versions }: Disagreement, isAlike = false): boolean => {
    const values = versions.map(({ where, value }) => plain(converted(value, where, key, fields, format.sampleRate)));
    const longest = values.reduce((a, b) => (b.length > a.length ? b : a), '');
    return values.some((value) => (isAlike ? !startsWith(longest, value) : value !== longest));
  };
  const ofKeys = (keys: readonly string[]): Disagreement => ({
    key: keys[0]!,
    versions: keys.filter((key) => fields[key]).map(versionAt),
  });
  const within = METADATA_CHUNKS.flatMap(({ group, states = {}, echoes }): Disagreement[] => [
    ...Object.entries(states).map(([name, part]) => ({
      key: `${group}.${name}`,
      versions: [{ where: FORMAT, value: String(format[part]) }, ...ofKeys([`${group}.${name}`]).versions],
    })),
    ...(echoes?.(fields) ?? []).map(({ of, within, value, replaced }) => ({
      key: of,
      versions: [
        versionAt(of),
        { where: within, value, yieldTo: (winner: Version, now: Fields) => replaced(now[within]!, winner.value) },
      ],
    })),
  ]);
  return [
    ...[...SAME.map(ofKeys), ...within].filter((one) => differ(one)),
    ...ALIKE.map(ofKeys).filter((one) => differ(one, true)),
  ];
}

/** A version can win only over those that can be changed. */
export function canWin({ versions }: Disagreement, version: Version): boolean {
  return versions.every((other) => other === version || other.yieldTo);
}

/** Fails if the winner does not fit where another version stands. */
export function withWinner(document: WavDocument, { versions }: Disagreement, winner: Version): WavDocument {
  const fields = { ...document.fields };
  for (const { where, yieldTo } of versions.filter((version) => version !== winner)) {
    fields[where] = yieldTo!(winner, fields);
    checkCopy(where, fields[where], valueContextOf(document));
  }
  return { ...document, fields: withCopiesInStep(document.fields, fields) };
}
