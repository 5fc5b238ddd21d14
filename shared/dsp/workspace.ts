/** The kernels and their memory. Files are read straight into it, and written straight from it. */

/** A byte offset into the kernels' memory. */
export type Address = number;

export interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  /** Widens the float32 minimum and maximum of each channel of each bin by stored samples of up to four bytes. */
  measurePeaks(
    input: Address,
    frames: number,
    channels: number,
    width: number,
    bigEndian: boolean,
    floating: boolean,
    firstBinFrames: number,
    binFrames: number,
    bins: Address,
  ): void;
}

const PAGE_BYTES = 2 ** 16;
/** A cache line. It also parts regions, since a kernel may run up to a few vectors past the end of one. */
const MARGIN = 64;

export class Workspace {
  private end = MARGIN;

  constructor(readonly kernels: Kernels) {}

  /** May grow the memory, which empties every view taken before. */
  reserve(bytes: number): Address {
    const { memory } = this.kernels;
    const address = this.end;
    this.end += (Math.ceil(bytes / MARGIN) + 1) * MARGIN;
    const missing = this.end - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  /** Gives up everything reserved. */
  reset(): void {
    this.end = MARGIN;
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address, length);
  }

  floats(address: Address, length: number): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, address, length);
  }
}
