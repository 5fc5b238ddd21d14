/** The entries of the associated data list. Each starts with the id of its cue. */
import { fourCC, remainingBytes, struct, u16, u32 } from '../base/layout';
import type { EntryKind, PlainChunk } from './chunk-kind';

/** `labl` and `note`. */
export const cueText = struct({ cueId: u32, text: remainingBytes });

/** `ltxt`. */
export const labeledText = struct({
  cueId: u32,
  length: u32,
  purpose: fourCC,
  country: u16,
  language: u16,
  dialect: u16,
  codePage: u16,
  text: remainingBytes,
});

/** The start of a `file` entry; the embedded file follows, and is read only when asked for. */
export const embeddedFile = struct({ cueId: u32, mediaType: fourCC });

export const REGION_PURPOSE = 'rgn ';

const ENTRIES = new Map<string, EntryKind>([
  ['labl', { name: 'Label', layout: cueText }],
  ['note', { name: 'Note', layout: cueText }],
  ['ltxt', { name: 'Region or caption', layout: labeledText }],
  ['file', { name: 'Attachment', layout: embeddedFile }],
]);

export const adtl: PlainChunk = {
  role: 'markers',
  name: 'Marker texts',
  ids: ['LIST/adtl'],
  dependsOn: ['rate', 'length'],
  repeats: true,
  place: ['plst', 'cue '],
  entry: (id) => ENTRIES.get(id),
};
