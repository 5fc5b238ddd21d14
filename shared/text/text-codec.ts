import iconv from 'iconv-lite';
import { sameBytes } from '../base/equality';
import { Failure } from '../base/errors';
import { quoted } from '../base/wording';
import { fromLatin1 } from './bytes';
import { codePageName, MAC_ROMAN, UTF_16_BE, UTF_16_LE, UTF_8 } from './code-pages';

/** A file's text rule: the declared code page, else UTF-8 where the bytes are valid, else the fallback. */
export interface TextCodec {
  /** The text up to the first NUL. A non-zero `codePage` overrides the file's. */
  decode(bytes: Uint8Array, codePage?: number): string;
  /** As `decode`, for text that the file's declaration does not cover. */
  guess(bytes: Uint8Array): string;
  /** The bytes, without a terminator. Fails rather than change a character. */
  encode(text: string, codePage?: number): Uint8Array;
}

/** Is shown each text that declares no code page and is not UTF-8. */
export type OnLegacyText = (bytes: Uint8Array) => void;

const ENCODING_NAMES: Record<number, string> = {
  [UTF_8]: 'utf8',
  1004: 'cp1252',
  1252: 'cp1252',
  [UTF_16_LE]: 'utf16le',
  [UTF_16_BE]: 'utf16be',
  [MAC_ROMAN]: 'macintosh',
  20127: 'ascii',
};

function encodingOf(codePage: number): string | undefined {
  if (codePage === 0) return undefined;
  return ENCODING_NAMES[codePage] ?? (iconv.encodingExists(`cp${codePage}`) ? `cp${codePage}` : undefined);
}

export function isKnownCodePage(codePage: number): boolean {
  return encodingOf(codePage) !== undefined;
}

/** Nearly all text is plain ASCII, which needs no tables. */
function asAscii(bytes: Uint8Array): string | undefined {
  let length = 0;
  for (; length < bytes.length && bytes[length] !== 0; length++) if (bytes[length]! > 0x7f) return undefined;
  return length === 0 ? '' : fromLatin1(bytes.subarray(0, length));
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  return iconv.decode(bytes, encoding, { stripBOM: false });
}

export function asValidUtf8(bytes: Uint8Array): string | undefined {
  const text = decodeAs(bytes, 'utf8');
  // A replacement character means bad bytes unless the file really holds one, which then encodes back the same.
  if (!text.includes('\ufffd')) return text;
  return sameBytes(iconv.encode(text, 'utf8'), bytes) ? text : undefined;
}

export function textCodec(declaredCodePage: number, fallbackCodePage: number, onLegacyText?: OnLegacyText): TextCodec {
  const fileEncoding = encodingOf(declaredCodePage);
  const decodeWith = (bytes: Uint8Array, declared: string | undefined): string => {
    if (declared?.startsWith('utf16')) return decodeAs(bytes, declared).split('\0', 1)[0]!;
    const ascii = asAscii(bytes);
    if (ascii !== undefined) return ascii;
    const text = bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
    if (declared) return decodeAs(text, declared);
    const unicode = asValidUtf8(text);
    if (unicode === undefined) onLegacyText?.(text);
    return unicode ?? decodeAs(text, encodingOf(fallbackCodePage) ?? 'cp1252');
  };
  return {
    decode: (bytes, codePage = 0) => decodeWith(bytes, encodingOf(codePage) ?? fileEncoding),
    guess: (bytes) => decodeWith(bytes, undefined),
    encode(text, codePage = 0) {
      const used = [codePage, declaredCodePage].find(isKnownCodePage) ?? UTF_8;
      const encoding = encodingOf(used)!;
      const survives = (part: string): boolean =>
        !part.includes('\0') && decodeAs(iconv.encode(part, encoding), encoding) === part;
      if (survives(text)) return iconv.encode(text, encoding);
      const character = [...text].find((one) => !survives(one)) ?? text;
      throw new Failure(
        'invalid',
        `${quoted(character)} in ${quoted(text)} cannot be stored as ${codePageName(used)}. ` +
          'Change the text or its code page.',
      );
    },
  };
}
