import { fourCCAt } from '../base/layout';
import { pictureKind } from '../base/picture-kind';
import { isWavHeader } from '../riff/identify';
import { fromLatin1 } from '../text/bytes';

export interface AttachmentKind {
  /** A MIME type. Markup such as SVG or HTML is only ever `text/plain`. */
  readonly type: string;
  /** Never one that the system would run. */
  readonly extension: string;
}

/** What an attachment is, from its first bytes; a `file` entry stores no name. */
export function attachmentKind(head: Uint8Array): AttachmentKind {
  const start = fromLatin1(head.subarray(0, 16));
  const image = pictureKind(head);
  if (image) return image;
  if (isWavHeader(head)) return { type: 'audio/wav', extension: 'wav' };
  if (start.startsWith('%PDF')) return { type: 'application/pdf', extension: 'pdf' };
  const isText = head.every((byte) => byte >= 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d);
  return isText ? { type: 'text/plain', extension: 'txt' } : { type: 'application/octet-stream', extension: 'dat' };
}

/** The media type for an attachment that starts with these bytes: a RIFF file's form type, else none. */
export function mediaTypeOf(head: Uint8Array): string {
  return head.length >= 12 && /^RIF[FX]$/.test(fourCCAt(head, 0)) ? fourCCAt(head, 8) : '';
}
