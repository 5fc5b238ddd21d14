import { sameValue } from '../../base/equality';
import { Failure } from '../../base/errors';
import { withoutUndefined } from '../../base/records';
import { quoted } from '../../base/wording';
import { kindOfChunk, METADATA_CHUNKS } from '../../chunks/chunk-table';
import { fieldFor, formOfKey, kindOfKey } from '../../chunks/field-groups';
import type { FieldEdit } from '../../chunks/metadata-chunk';
import type { OpenFields, WavDocument } from '../../model/document';
import { blankOf, checkedValue, type Field } from '../../model/field';
import { checkCopy, updateCopies, valueContextOf } from '../copies';

export function findField(key: string): Field {
  const field = fieldFor(key);
  if (!field) throw new Failure('invalid', `There is no field ${quoted(key)} that can be set.`);
  return field;
}

/** Sets fields by key; an empty value removes one. Values that the file stores twice are kept in step. */
export function setFields(document: WavDocument, changes: Readonly<Record<string, string>>): WavDocument {
  const context = valueContextOf(document);
  const { fields: before, format } = document;
  const after: OpenFields = { ...before };
  for (const [key, value] of Object.entries(changes)) {
    const field = findField(key);
    if (value === before[key] && value !== '') continue;
    if (value === '')
      after[key] = after[key] !== undefined && field.kind !== 'derived' ? blankOf(field, format) : after[key];
    else after[key] = checkedValue(field, value, context);
    // A new chunk brings the values that it cannot be without.
    if (value !== '') for (const sibling of formOfKey(key)!.fields) after[sibling.key] ??= blankOf(sibling, format);
  }
  const edit: FieldEdit = {
    before,
    after,
    named: new Set(Object.keys(changes)),
    format,
    set(key, value) {
      after[key] = value ? checkedValue(findField(key), value, context) : undefined;
    },
    setCopy(key, value) {
      checkCopy(key, value, context);
      after[key] = value;
    },
  };
  for (const kind of METADATA_CHUNKS) kind.settle?.(edit);
  updateCopies(edit);
  for (const key of Object.keys(changes)) if (changes[key] === '') dropEmptiedChunk(key, after, document);
  const fields = withoutUndefined(after);
  return sameValue(fields, before) ? document : { ...document, fields };
}

/** A chunk that the file does not have yet is not written just to hold its blanks. */
function dropEmptiedChunk(key: string, fields: OpenFields, { chunks, loops, format }: WavDocument): void {
  const kind = kindOfKey(key)!;
  const siblings = formOfKey(key)!.fields;
  const isBlank = siblings.every((field) => field.kind === 'derived' || fields[field.key] === blankOf(field, format));
  if (!isBlank || chunks.some(({ id }) => kindOfChunk(id) === kind) || (kind.holdsLoops && loops.length > 0)) return;
  for (const sibling of siblings) delete fields[sibling.key];
}
