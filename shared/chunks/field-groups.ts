/** Every field that can be edited, gathered from the chunks. */
import type { Fields } from '../model/document';
import { groupOfKey, nameOfKey, type Field, type FieldGroup } from '../model/field';
import { kindOfGroup, METADATA_CHUNKS } from './chunk-table';
import type { MetadataChunk } from './metadata-chunk';

export const FIELD_GROUPS = METADATA_CHUNKS.flatMap(({ forms = [] }) => forms).sort((a, b) => a.rank - b.rank);

const LISTED = new Map(FIELD_GROUPS.flatMap(({ fields }) => fields.map((field) => [field.key, field])));

export function formOfKey(key: string): FieldGroup | undefined {
  return FIELD_GROUPS.find(({ group }) => key.startsWith(`${group}.`));
}

export function fieldFor(key: string): Field | undefined {
  return LISTED.get(key) ?? formOfKey(key)?.fieldNamed?.(nameOfKey(key));
}

/** The listed fields of a form, then those that it has for each channel. */
export function fieldsOfForm({ group, fields, perChannel }: FieldGroup, channels: number): Field[] {
  const keys = Array.from({ length: perChannel ? channels : 0 }, (_, index) => `${group}.${perChannel}${index + 1}`);
  return [...fields, ...keys.flatMap((key) => fieldFor(key) ?? [])];
}

export function kindOfKey(key: string): MetadataChunk | undefined {
  return kindOfGroup(groupOfKey(key));
}

export function fieldsOfKind(fields: Fields, kind: MetadataChunk): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => kindOfKey(key) === kind));
}
