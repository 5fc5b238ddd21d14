import { sameValue } from '../../base/equality';
import { Failure } from '../../base/errors';
import { withoutUndefined } from '../../base/records';
import { counted, quoted } from '../../base/wording';
import { LOUDNESS_NAMES, updateCopies } from '../../model/copies';
import type { OpenFields, WavDocument } from '../../model/document';
import { checkedValue, groupOfKey, type Field, type ValueContext } from '../../model/field';
import { FIELD_GROUPS, fieldFor, trackOfKey, type FieldGroup } from '../../model/field-table';
import { UTF_8 } from '../../text/code-pages';

export function valueContextOf({ format, declaredCodePage }: WavDocument): ValueContext {
  return { sampleRate: format.sampleRate, isUtf8: declaredCodePage === 0 || declaredCodePage === UTF_8 };
}

export function findField(key: string): Field {
  const field = fieldFor(key);
  if (!field) throw new Failure('invalid', `There is no field ${quoted(key)} that can be set.`);
  return field;
}

/** Sets fields by key; an empty value removes one. Values that the file stores twice are kept in step. */
export function setFields(document: WavDocument, changes: Readonly<Record<string, string>>): WavDocument {
  const context = valueContextOf(document);
  const before = document.fields;
  const after: OpenFields = { ...before };
  for (const [key, value] of Object.entries(changes)) {
    const field = findField(key);
    if (value === before[key] && value !== '') continue;
    if (value === '') after[key] = after[key] !== undefined && field.kind !== 'derived' ? field.blank : after[key];
    else after[key] = checkedValue(field, value, context);
    if (value !== '') addWhatComesWith(key, after, document);
  }
  raiseBextVersion(after);
  updateCopies(before, after, new Set(Object.keys(changes)), context);
  for (const key of Object.keys(changes)) if (changes[key] === '') dropEmptiedChunk(key, after, document);
  const fields = withoutUndefined(after);
  return sameValue(fields, before) ? document : { ...document, fields };
}

/** A new chunk, or a new track, brings the values that it cannot be without. */
function addWhatComesWith(key: string, fields: OpenFields, { format: { channels } }: WavDocument): void {
  for (const sibling of groupOf(key).fields) fields[sibling.key] ??= sibling.blank;
  const track = trackOfKey(key);
  if (track === undefined || fields[`ixml.input${track}`] !== undefined) return;
  if (track > channels) {
    throw new Failure('invalid', `There is no track ${track}: the file has ${counted(channels, 'channel')}.`);
  }
  fields[`ixml.input${track}`] = String(track);
}

/** A chunk that the file does not have yet is not written just to hold its blanks. */
function dropEmptiedChunk(key: string, fields: OpenFields, { chunks, loops }: WavDocument): void {
  const { chunkId: id, fields: siblings } = groupOf(key);
  const isBlank = siblings.every((field) => field.kind === 'derived' || fields[field.key] === field.blank);
  if (!isBlank || chunks.some((chunk) => chunk.id === id) || (id === 'smpl' && loops.length > 0)) return;
  for (const sibling of siblings) delete fields[sibling.key];
}

function groupOf(key: string): FieldGroup {
  return FIELD_GROUPS.find(({ group }) => group === groupOfKey(key))!;
}

function raiseBextVersion(fields: OpenFields): void {
  const needed = LOUDNESS_NAMES.some((name) => fields[`bext.${name}`]) ? 2 : fields['bext.umid'] ? 1 : 0;
  if (needed > Number(fields['bext.version'] ?? 0)) fields['bext.version'] = String(needed);
}
