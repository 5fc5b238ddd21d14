/** What a thread takes at a time: enough to outweigh its margins, and little enough to cancel at once. */
export const SEGMENT_SAMPLES = 2 ** 21;

interface ArrayKind<Values> {
  new (buffer: SharedArrayBuffer): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** An array that every thread writes into. */
export function sharedArray<Values>(Kind: ArrayKind<Values>, length: number): Values {
  return new Kind(new SharedArrayBuffer(length * Kind.BYTES_PER_ELEMENT));
}
