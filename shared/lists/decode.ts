/** The one place where a list's bytes become text. */
import iconv from 'iconv-lite';
import { Failure } from '../base/errors';
import { fromLatin1 } from '../text/bytes';
import { codePageName, UTF_8 } from '../text/code-pages';
import { textCodec } from '../text/text-codec';
import { faultAt, lineNumberAt, linePlace, type ReadContext } from './list-format';

const BYTE_ORDER_MARKS = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
  ['\xef\xbb\xbf', 'utf-8'],
] as const;
const WORKBOOK_SIGNATURES = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];
const REPLACEMENT = '\ufffd';

/** Every list has digits and separators, and in UTF-16 each of those has a zero byte on the same side. */
function unmarkedUtf16(head: string): string | undefined {
  const zeros = [0, 0];
  for (let index = 0; index < head.length; index++) if (head[index] === '\0') zeros[index % 2]!++;
  const [even, odd] = zeros as [number, number];
  if (Math.abs(even - odd) < head.length / 10) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUnmarked(bytes: Uint8Array, codePage: number, notice: ReadContext['notice']): string {
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const text = textCodec(0, codePage).decode(bytes);
  if (bytes.subarray(0, end).includes(0)) {
    throw faultAt(linePlace(lineNumberAt(text, text.length)), 'there is a zero byte, so this is not a text file.');
  }
  const asUtf8 = textCodec(UTF_8, codePage).decode(bytes);
  if (text === asUtf8) return text;
  const badLine = linePlace(lineNumberAt(asUtf8, asUtf8.indexOf(REPLACEMENT)));
  // Two-byte code pages form valid UTF-8 here and there by chance; one-byte ones all but never do.
  const isOneByte = text.length === end;
  if (isOneByte && asUtf8.split('\n').some((line) => /\P{ASCII}/u.test(line) && !line.includes(REPLACEMENT))) {
    throw faultAt(badLine, 'this line is not UTF-8, but others are. Save the list in one encoding.');
  }
  if (text.includes(REPLACEMENT)) {
    const place = linePlace(lineNumberAt(text, text.indexOf(REPLACEMENT)));
    throw faultAt(place, `the text is neither UTF-8 nor ${codePageName(codePage)}. Choose its code page.`);
  }
  notice(`${badLine} is not UTF-8, so the list was read as ${codePageName(codePage)}. Check its labels.`);
  return text;
}

export function decodeList(bytes: Uint8Array, codePage: number, notice: ReadContext['notice']): string {
  const head = fromLatin1(bytes.subarray(0, 1024));
  if (WORKBOOK_SIGNATURES.some((signature) => head.startsWith(signature))) {
    throw new Failure('unsupported', 'This seems to be a workbook. Save it as CSV, or copy its rows and paste them.');
  }
  const encoding = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? (head && unmarkedUtf16(head));
  if (!encoding) return decodeUnmarked(bytes, codePage, notice);
  const text = iconv.decode(bytes, encoding);
  if (!text.includes(REPLACEMENT)) return text;
  const place = linePlace(lineNumberAt(text, text.indexOf(REPLACEMENT)));
  throw faultAt(place, `the list is marked as ${encoding.toUpperCase()}, but a character here is damaged.`);
}
