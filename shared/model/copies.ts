/** Values that a file stores twice. A copy is updated where the file has one, and never created. */
import { Failure } from '../base/errors';
import type { Fields, OpenFields } from './document';
import { checkCharacters, checkedValue, type ValueContext } from './field';
import { fieldFor, trackOfKey } from './field-table';
import { rateOfTimeReference } from './timecode';

export const LOUDNESS_NAMES = [
  'loudnessValue',
  'loudnessRange',
  'maxTruePeakLevel',
  'maxMomentaryLoudness',
  'maxShortTermLoudness',
] as const;

/** The bext fields that iXML and XMP repeat, under the name `bext.NAME` in their own group. */
export const REPEATED_BEXT_NAMES = [
  'description',
  'originator',
  'originatorReference',
  'originationDate',
  'originationTime',
  'timeReference',
  'umid',
  'codingHistory',
  'version',
  ...LOUDNESS_NAMES,
] as const;

/** Copies by definition. */
const SAME: readonly (readonly string[])[] = REPEATED_BEXT_NAMES.map((name) => [
  `bext.${name}`,
  `ixml.bext.${name}`,
  `xmp.bext.${name}`,
  `ixml.${name}`,
]);

/** Fields of like meaning, which count as copies only while they agree. */
const ALIKE: readonly (readonly string[])[] = [
  ['info.INAM', 'cart.title', 'id3.TIT2', 'xmp.title'],
  ['info.IART', 'cart.artist', 'id3.TPE1', 'xmp.artist'],
  ['info.IPRD', 'id3.TALB', 'xmp.album'],
  ['info.IGNR', 'id3.TCON', 'xmp.genre'],
  ['info.ICOP', 'id3.TCOP', 'xmp.rights'],
  ['info.ICMT', 'id3.COMM', 'xmp.comment'],
  ['info.ICRD', 'id3.TDRC', 'id3.TYER'],
  ['info.ITRK', 'info.IPRT', 'id3.TRCK'],
  ['smpl.unityNote', 'inst.note', 'acid.rootNote'],
];

/** Recorders repeat iXML in the description, as lines such as `sSCENE=12A`. */
const DESCRIPTION = 'bext.description';
const LINE_NAMES: Readonly<Record<string, string>> = {
  'ixml.project': 'PROJECT',
  'ixml.scene': 'SCENE',
  'ixml.take': 'TAKE',
  'ixml.tape': 'TAPE',
  'ixml.note': 'NOTE',
  'ixml.circled': 'CIRCLED',
};

function lineFor(key: string, fields: Fields): RegExp | undefined {
  // The description numbers tracks by the recorder's input, not by their place in the file.
  const track = trackOfKey(key);
  const name = track === undefined ? LINE_NAMES[key] : `TRK${Number(fields[`ixml.input${track}`]) || track}`;
  return name === undefined ? undefined : new RegExp(`(?<=^[a-z]?${name}=).*`, 'm');
}

function followDescription(before: Fields, after: OpenFields, named: ReadonlySet<string>, context: ValueContext): void {
  const old = before[DESCRIPTION] ?? '';
  for (const key of new Set([...Object.keys(before), ...named])) {
    const line = lineFor(key, before);
    const description = after[DESCRIPTION] ?? '';
    const value = line?.exec(description)?.[0];
    if (!line || value === undefined) continue;
    if (!named.has(key)) {
      if (value !== line.exec(old)?.[0]) after[key] = value ? checkedValue(fieldFor(key)!, value, context) : undefined;
    } else if (after[key] !== before[key] && !named.has(DESCRIPTION)) {
      after[DESCRIPTION] = description.replace(line, () => (after[key] ?? '').replace(/[\r\n]+/g, ' '));
      checkCopy(DESCRIPTION, after[DESCRIPTION], context);
    }
  }
}

function checkCopy(key: string, value: string, context: ValueContext): void {
  const field = fieldFor(key);
  try {
    if (field && field.kind !== 'derived') checkedValue(field, value, context);
    else checkCharacters(key, 'It', value);
  } catch (error) {
    throw new Failure('invalid', `This value is also stored in ${key}. ${(error as Failure).message}`);
  }
}

function converted(value: string, from: string, to: string, fields: Fields, { sampleRate }: ValueContext): string {
  const rateOf = (key: string): number => rateOfTimeReference(key, fields, sampleRate);
  return rateOf(from) === rateOf(to) ? value : String(BigInt(Math.round((Number(value) * rateOf(to)) / rateOf(from))));
}

/** Carries the changes from `before` to `after` into the copies. Keys in `named` were set by the user, and stand. */
export function updateCopies(
  before: Fields,
  after: OpenFields,
  named: ReadonlySet<string>,
  context: ValueContext,
): void {
  followDescription(before, after, named, context);
  for (const keys of [...SAME, ...ALIKE]) {
    const changed = keys.filter((key) => after[key] !== before[key]);
    // A value that merely came with a new chunk says nothing about its copies.
    const source = changed.find((key) => named.has(key)) ?? changed.find((key) => key in before);
    if (source === undefined) continue;
    const value = after[source];
    for (const key of keys) {
      if (key === source || named.has(key) || after[key] === undefined) continue;
      if (ALIKE.includes(keys) && before[key] !== before[source]) continue;
      if (value === undefined) {
        // An emptied element of iXML or XMP stays, so that it can follow the next change too.
        after[key] = fieldFor(key)?.blank ?? (fieldFor(key) || key.startsWith('id3.') ? undefined : '');
      } else {
        after[key] = converted(value, source, key, before, context);
        checkCopy(key, after[key], context);
      }
    }
  }
}
