/** Text as bytes where no code page is involved. */
import { sumOf } from '../base/numbers';

// Every runtime has it, but no type library that is free of Node and the DOM does.
declare function btoa(bytes: string): string;

export function withTerminator(bytes: Uint8Array): Uint8Array {
  const terminated = new Uint8Array(bytes.length + 1);
  terminated.set(bytes);
  return terminated;
}

export function toHex(bytes: Uint8Array, separator = ''): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(separator);
}

const MOST_ARGUMENTS = 8192;

/** One character per byte. */
export function fromLatin1(bytes: Uint8Array): string {
  if (bytes.length <= MOST_ARGUMENTS) return Reflect.apply(String.fromCharCode, undefined, bytes) as string;
  let text = '';
  for (let at = 0; at < bytes.length; at += MOST_ARGUMENTS) text += fromLatin1(bytes.subarray(at, at + MOST_ARGUMENTS));
  return text;
}

export function toLatin1(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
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
