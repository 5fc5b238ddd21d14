import { fourCCAt } from '../base/layout';
import { isWavHeader } from '../riff/identify';
import { fromLatin1 } from '../text/bytes';

const IMAGES: readonly { signature: RegExp; type: string; extension: string }[] = [
  { signature: /^\x89PNG/, type: 'image/png', extension: 'png' },
  { signature: /^\xff\xd8\xff/, type: 'image/jpeg', extension: 'jpg' },
  { signature: /^GIF8[79]a/, type: 'image/gif', extension: 'gif' },
  { signature: /^RIFF.{4}WEBP/s, type: 'image/webp', extension: 'webp' },
  { signature: /^BM.{4}\0{4}/s, type: 'image/bmp', extension: 'bmp' },
];

export interface AttachmentKind {
  /** A MIME type. Markup such as SVG or HTML is only ever `text/plain`. */
  readonly type: string;
  /** Never one that the system would run. */
  readonly extension: string;
}

/** What an attachment is, from its first bytes; a `file` entry stores no name. */
export function attachmentKind(head: Uint8Array): AttachmentKind {
  const start = fromLatin1(head.subarray(0, 16));
  const image = IMAGES.find(({ signature }) => signature.test(start));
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
