import { fourCCAt } from '../riff/layout';

/** The media type for an attachment that starts with these bytes: a RIFF file's form type, else none. */
export function mediaTypeOf(head: Uint8Array): string {
  return head.length >= 12 && /^RIF[FX]$/.test(fourCCAt(head, 0)) ? fourCCAt(head, 8) : '';
}
