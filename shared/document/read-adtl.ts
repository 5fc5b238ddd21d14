import { decode } from '../base/layout';
import { enforceLimit } from '../base/limits';
import { cueText, embeddedFile, labeledText } from '../chunks/adtl';
import type { Attachment, LabeledText } from '../model/document';
import { bodyOf, canonicalId, HEADER_BYTES, lacksPad, type Chunk } from '../riff/chunk';
import { REMEDIES, type Problem } from '../riff/problem';
import { readBody, walkList, type WalkedFile } from '../riff/walk';
import type { TextCodec } from '../text/text-codec';

/** An entry of the associated data list as it is stored, so that an unedited one can be written back unchanged. */
export interface StoredEntry {
  readonly id: string;
  /** For an attachment, only the part before its content. */
  readonly body: Uint8Array;
  /** `undefined` for an entry that we do not understand. */
  readonly cueId?: number;
  readonly value?: string | LabeledText | Attachment;
}

export function readEntries(file: WalkedFile, text: TextCodec, problems: Problem[]): StoredEntry[] {
  const entries: StoredEntry[] = [];
  let heldBytes = 0;
  for (const list of file.chunks.filter(({ id }) => canonicalId(id) === 'LIST/adtl')) {
    for (const entry of walkList(file, list)) {
      if (entry.state === 'cut') {
        const message = `The "${entry.id}" entry runs past the end of its list.`;
        problems.push({ code: 'adtl-truncated', offset: entry.offset, message, remedy: REMEDIES.cutShort });
      }
      if (lacksPad(entry, list.offset + HEADER_BYTES + list.size)) {
        const message = `The odd-sized "${entry.id}" entry lacks its pad byte.`;
        problems.push({ code: 'adtl-pad-missing', offset: entry.offset, message, remedy: REMEDIES.cutShort });
      }
      const isAttachment = entry.id === 'file' && entry.size >= embeddedFile.size;
      enforceLimit('metadataBytes', (heldBytes += isAttachment ? embeddedFile.size : entry.size));
      entries.push(
        isAttachment ? readAttachment(file, entry) : readEntry(entry.id, readBody(file, entry), file.bigEndian, text),
      );
      enforceLimit('listEntries', entries.length);
    }
  }
  return entries;
}

function readAttachment(file: WalkedFile, entry: Chunk): StoredEntry {
  const { offset, size } = bodyOf(entry);
  const body = file.reader.read(offset, embeddedFile.size);
  const { cueId, mediaType } = decode(embeddedFile, body, file.bigEndian);
  return {
    id: 'file',
    body,
    cueId,
    value: { mediaType, content: file.reader.range(offset + body.length, size - body.length) },
  };
}

function readEntry(id: string, body: Uint8Array, bigEndian: boolean, text: TextCodec): StoredEntry {
  if (body.length < cueText.size) return { id, body };
  if (id === 'labl' || id === 'note') {
    const stored = decode(cueText, body, bigEndian);
    return { id, body, cueId: stored.cueId, value: text.decode(stored.text) };
  }
  if (id !== 'ltxt') return { id, body };
  const { cueId, ...stored } = decode(labeledText, body, bigEndian);
  return { id, body, cueId, value: { ...stored, text: text.decode(stored.text, stored.codePage) } };
}
