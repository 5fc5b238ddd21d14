/** Changes of stored samples, in place, between a WAV's way and another format's. */

/** Changes the byte order. */
export function reverseEach(bytes: Uint8Array, width: number): void {
  for (let low = 0, high = width - 1; low < high; low++, high--) {
    for (let at = 0; at + width <= bytes.length; at += width) {
      const byte = bytes[at + low]!;
      bytes[at + low] = bytes[at + high]!;
      bytes[at + high] = byte;
    }
  }
}

/** One-byte samples are unsigned in a WAV, and signed elsewhere. */
export function flipSigns(bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at++) bytes[at]! ^= 0x80;
}
