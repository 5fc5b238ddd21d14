/** The one place where a list's bytes become text. */
import iconv from 'iconv-lite';
import { Failure } from '../base/errors';
import { fromLatin1 } from '../text/bytes';
import { codePageName, DEFAULT_CODE_PAGE, MAC_ROMAN, UTF_8 } from '../text/code-pages';
import { guessCodePage } from '../text/guess-code-page';
import { asValidUtf8, textCodec } from '../text/text-codec';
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

function lineOf(text: string, character: string): string {
  return linePlace(lineNumberAt(text, text.indexOf(character)));
}

function decodeUnmarked(padded: Uint8Array, chosen: number | undefined, notice: ReadContext['notice']): string {
  const bytes = padded.subarray(0, padded.findLastIndex((byte) => byte !== 0) + 1);
  if (bytes.includes(0)) {
    const place = lineOf(fromLatin1(bytes.subarray(0, bytes.indexOf(0) + 1)), '\0');
    throw faultAt(place, 'there is a zero byte, so this is not a text file.');
  }
  const unicode = asValidUtf8(bytes);
  if (unicode !== undefined) return unicode;
  const isFromProTools = fromLatin1(bytes.subarray(0, 13)) === 'SESSION NAME:';
  const codePage = chosen ?? guessCodePage([bytes], isFromProTools ? MAC_ROMAN : DEFAULT_CODE_PAGE);
  const text = textCodec(0, codePage).decode(bytes);
  const asUtf8 = textCodec(UTF_8, codePage).decode(bytes);
  const badLine = lineOf(asUtf8, REPLACEMENT);
  // Two-byte code pages form valid UTF-8 here and there by chance; one-byte ones all but never do.
  const isOneByte = text.length === bytes.length;
  if (isOneByte && asUtf8.split('\n').some((line) => /\P{ASCII}/u.test(line) && !line.includes(REPLACEMENT))) {
    throw faultAt(badLine, 'this line is not UTF-8, but others are. Save the list in one encoding.');
  }
  if (text.includes(REPLACEMENT)) {
    throw faultAt(
      lineOf(text, REPLACEMENT),
      `the text is neither UTF-8 nor ${codePageName(codePage)}. Choose its code page.`,
      'codePage',
    );
  }
  const doubt = chosen === undefined ? ' If its text looks wrong, choose another code page.' : '';
  notice(`${badLine} is not UTF-8, so the list was read as ${codePageName(codePage)}.${doubt}`);
  return text;
}

/** Lines that end in `\n`, without the byte-order marks of joined files, an end-of-file mark or a Markdown fence. */
export function withPlainLines(text: string): string {
  return text
    .replace(/\r{0,2}\n|\r/g, '\n')
    .replace(/^\ufeff+/gm, '')
    .replace(/(?![\t\n])\p{Cc}\n?$/u, '')
    .replace(/^(\n*)```\w*(\n[^]*\n)```\n*$/, '$1$2');
}

/** `codePage` is for text that is not Unicode, and is guessed unless given. */
export function decodeList(bytes: Uint8Array, codePage: number | undefined, notice: ReadContext['notice']): string {
  const head = fromLatin1(bytes.subarray(0, 1024));
  if (WORKBOOK_SIGNATURES.some((signature) => head.startsWith(signature))) {
    throw new Failure('unsupported', 'This seems to be a workbook. Save it as CSV, or copy its rows and paste them.');
  }
  const encoding = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1] ?? (head && unmarkedUtf16(head));
  if (!encoding) return decodeUnmarked(bytes, codePage, notice);
  const text = iconv.decode(bytes, encoding);
  if (!text.includes(REPLACEMENT)) return text;
  throw faultAt(
    lineOf(text, REPLACEMENT),
    `the list is marked as ${encoding.toUpperCase()}, but a character here is damaged.`,
  );
}
