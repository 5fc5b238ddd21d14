/** What the Metadata panel lists: each form, then each chunk of XML that has none. */
import { kindOfChunk, kindOfGroup } from '@shared/chunks/chunk-table';
import { FIELD_GROUPS } from '@shared/chunks/field-groups';
import { XML_CHUNKS } from '@shared/document/edits/xml-text';
import type { WavDocument } from '@shared/model/document';
import { groupOfKey, type FieldGroup } from '@shared/model/field';

export interface Section extends Pick<FieldGroup, 'group' | 'title' | 'chunkId'> {
  readonly form?: FieldGroup;
  /** The group of the XML chunk that holds it. */
  readonly xml?: string;
}

export const SECTIONS: readonly Section[] = [
  // The Loops panel has the sampler's fields.
  ...FIELD_GROUPS.filter(({ group }) => !kindOfGroup(group)!.holdsLoops).map((form) => {
    const { isXml, group } = kindOfGroup(form.group)!;
    return { ...form, form, xml: isXml ? group : undefined };
  }),
  ...XML_CHUNKS.filter(({ forms }) => !forms).map(({ group, name, ids }) => ({
    group,
    title: name,
    chunkId: ids[0]!,
    xml: group,
  })),
];

/** The groups that a file has something in. A chunk counts even if none of it is a field. */
export function groupsIn({ fields, chunks }: WavDocument): Set<string | undefined> {
  return new Set([...Object.keys(fields).map(groupOfKey), ...chunks.map(({ id }) => kindOfChunk(id)?.group)]);
}
