/** A WAV's sample bytes in the shapes that other formats want. */

/** Changes the byte order in place. */
export function reverseEach(bytes: Uint8Array, width: number): void {
  for (let low = 0, high = width - 1; low < high; low++, high--) {
    for (let at = 0; at + width <= bytes.length; at += width) {
      const byte = bytes[at + low]!;
      bytes[at + low] = bytes[at + high]!;
      bytes[at + high] = byte;
    }
  }
}
