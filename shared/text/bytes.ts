/** Text as bytes where no code page is involved. */
import { sumOf } from '../base/numbers';

// Every runtime has them, but no type library that is free of Node and the DOM does.
declare function btoa(bytes: string): string;
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

export function withTerminator(bytes: Uint8Array): Uint8Array {
  const terminated = new Uint8Array(bytes.length + 1);
  terminated.set(bytes);
  return terminated;
}

export function toHex(bytes: Uint8Array, separator = ''): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(separator);
}

const utf8 = new TextDecoder();
const SHORT_TEXT = 256;
const MOST_ARGUMENTS = 8192;

function fromCodes(codes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, codes) as string;
}

/** For bytes that may be no UTF-8: what is not becomes U+FFFD. */
export function fromUtf8(bytes: Uint8Array): string {
  return utf8.decode(bytes);
}

/** One character per byte. */
export function fromLatin1(bytes: Uint8Array): string {
  if (bytes.length <= SHORT_TEXT) return fromCodes(bytes);
  // Long text is mostly ASCII, which the runtime decodes many times as fast.
  const ascii = fromUtf8(bytes);
  if (ascii.length === bytes.length && !ascii.includes('\ufffd')) return ascii;
  let text = '';
  for (let at = 0; at < bytes.length; at += MOST_ARGUMENTS) text += fromCodes(bytes.subarray(at, at + MOST_ARGUMENTS));
  return text;
}

export function toLatin1(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(fromLatin1(bytes));
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(sumOf(parts, (part) => part.length));
  let at = 0;
  for (const part of parts) joined.set(part, (at += part.length) - part.length);
  return joined;
}

export function storedSize(text: string, isUtf8: boolean): number {
  let size = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    size += code < 0x80 || !isUtf8 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return size;
}
