/** Values that a file stores twice. A copy is updated where the file has one, and never created. */
import { Failure } from '../base/errors';
import { METADATA_CHUNKS } from '../chunks/chunk-table';
import { fieldFor, kindOfKey } from '../chunks/field-groups';
import type { FieldEdit } from '../chunks/metadata-chunk';
import type { Fields, WavDocument } from '../model/document';
import { blankOf, checkCharacters, checkedValue, type ValueContext } from '../model/field';
import { rateOfTimeReference } from '../model/timecode';
import { UTF_8 } from '../text/code-pages';

/** Each original's key, followed by those of its copies. */
function setsOf(relation: 'copies' | 'alike'): string[][] {
  const sets = new Map<string, string[]>();
  for (const kind of METADATA_CHUNKS) {
    for (const [name, original] of Object.entries(kind[relation] ?? {})) {
      sets.set(original, [...(sets.get(original) ?? [original]), `${kind.group}.${name}`]);
    }
  }
  return [...sets.values()];
}

export const SAME = setsOf('copies');
export const ALIKE = setsOf('alike');

export function valueContextOf({ format, declaredCodePage }: WavDocument): ValueContext {
  return { sampleRate: format.sampleRate, isUtf8: declaredCodePage === 0 || declaredCodePage === UTF_8 };
}

export function checkCopy(key: string, value: string, context: ValueContext): void {
  const field = fieldFor(key);
  try {
    if (field && field.kind !== 'derived') checkedValue(field, value, context);
    else checkCharacters('It', value, kindOfKey(key)?.isXml);
  } catch (error) {
    throw new Failure('invalid', `This value is also stored in ${key}. ${(error as Failure).message}`);
  }
}

/** A time reference as another field counts it. Any other value stays as it is. */
export function converted(value: string, from: string, to: string, fields: Fields, sampleRate: number): string {
  const rateOf = (key: string): number => rateOfTimeReference(key, fields, sampleRate);
  return rateOf(from) === rateOf(to) || !/^\d+$/.test(value)
    ? value
    : String(BigInt(Math.round((Number(value) * rateOf(to)) / rateOf(from))));
}

/** Carries the changes from `before` to `after` into the copies. */
export function updateCopies({ before, after, named, format, setCopy }: FieldEdit): void {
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
        // An emptied element of XML stays, so that it can follow the next change too.
        const field = fieldFor(key);
        after[key] = field ? blankOf(field, format) : kindOfKey(key)?.isXml ? '' : undefined;
      } else {
        setCopy(key, converted(value, source, key, before, format.sampleRate));
      }
    }
  }
}

/** After chunks have changed their own fields: a copy that agreed with one of those, and was left behind, agrees again. */
export function withCopiesInStep(before: Fields, after: Fields): Fields {
  const fields = { ...after };
  for (const keys of [...SAME, ...ALIKE]) {
    const source = keys.find((key) => key in before && after[key] !== undefined && after[key] !== before[key]);
    // A time reference may be counted at a rate of its own, so each follows by itself.
    if (source === undefined || fieldFor(keys[0]!)?.kind === 'timeReference') continue;
    for (const key of keys)
      if (before[key] === before[source] && after[key] === before[key]) fields[key] = after[source]!;
  }
  return fields;
}
