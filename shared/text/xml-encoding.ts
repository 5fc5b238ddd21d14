/** How a piece of XML is stored: in bytes under a code page, or in UTF-16. */
import { fromLatin1, toLatin1 } from './bytes';
import { UTF_8 } from './code-pages';
import type { TextCodec } from './text-codec';

export interface StoredXml {
  /** A character for each byte, or in UTF-16 for each two. Markup reads the same in both. */
  readonly units: string;
  /** Otherwise only ASCII is written, with references for the rest. */
  readonly isUnicode: boolean;
  /** The text that a run of units stands for. */
  decode(start: number, end: number): string;
  unitsOf(text: string): string;
  bytesOf(units: string): Uint8Array;
}

const PLAIN_ASCII = /^[\t\n\r -~]*$/;

function declaredCodePage(markup: string): number | undefined {
  const name = /<\?xml[^>]*encoding=["']([^"']*)/.exec(markup.slice(0, 200))?.[1]?.toLowerCase() ?? 'utf-8';
  // Windows programs declare UTF-16 and then write UTF-8.
  if (name.startsWith('utf')) return undefined;
  const [, isoPart, windows] = /^iso-8859-(\d+)$|^windows-(\d+)$/.exec(name) ?? [];
  return isoPart ? 28590 + Number(isoPart) : Number(windows ?? 0);
}

/** For UTF-16, which of a unit's two bytes is the high one. Without a mark, the first character of markup tells. */
function highByteOf({ 0: first = 0, 1: second = 0 }: Uint8Array): number | undefined {
  if (first === 0xff ? second === 0xfe : first > 0 && second === 0) return 1;
  return (first === 0xfe ? second === 0xff : first === 0 && second > 0) ? 0 : undefined;
}

function inUtf16(bytes: Uint8Array, high: number): StoredXml {
  let units = '';
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    units += String.fromCharCode(bytes[at + high]! * 256 + bytes[at + 1 - high]!);
  }
  return {
    units,
    isUnicode: true,
    decode: (start, end) => units.slice(start, end),
    unitsOf: (text) => text,
    bytesOf: (edited) =>
      new Uint8Array(edited.length * 2).map((_, at) => edited.charCodeAt(at >> 1) >> (at % 2 === high ? 8 : 0)),
  };
}

export function storedXml(bytes: Uint8Array, text: TextCodec): StoredXml {
  const high = highByteOf(bytes);
  if (high !== undefined) return inUtf16(bytes, high);
  const units = fromLatin1(bytes);
  const codePage = declaredCodePage(units);
  return {
    units,
    isUnicode: codePage === undefined,
    decode(start, end) {
      if (codePage) return text.decode(bytes.subarray(start, end), codePage);
      const run = units.slice(start, end);
      return PLAIN_ASCII.test(run) ? run : text.guess(bytes.subarray(start, end));
    },
    unitsOf: (markup) => fromLatin1(text.encode(markup, UTF_8)),
    bytesOf: toLatin1,
  };
}

/** The whole of it, without a byte order mark or padding. */
export function xmlText(bytes: Uint8Array, text: TextCodec): string {
  const { units, decode } = storedXml(bytes, text);
  return decode(0, units.length).split('\0', 1)[0]!.trim();
}
