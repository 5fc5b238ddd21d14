import { Failure } from '../../base/errors';
import type { Samples } from '../../samples/format';
import type { Address, Kernels, SampleSize } from './kernel-table';

const PAGE_BYTES = 2 ** 16;
/** V8 counts the whole memory anew at each growth, and soon collects all garbage. Pages that stay unused cost nothing. */
const LEAST_GROWTH = 2 ** 23;
const MOST_BYTES = 2 ** 29;
/** A cache line. It also parts regions, since a kernel may run up to this far past the end of one. */
const MARGIN = 64;

/** The kernels and their memory. Files are read straight into it, and written straight from it. */
export class Workspace {
  private end = 0;
  /** Below this lie the kernels' own data. */
  private readonly start: Address;

  constructor(readonly kernels: Kernels) {
    this.start = kernels.memory.buffer.byteLength;
    this.reset();
  }

  /** May grow the memory, which empties every view taken before. */
  reserve(bytes: number): Address {
    const { memory } = this.kernels;
    const address = this.end;
    this.end += (Math.ceil(bytes / MARGIN) + 1) * MARGIN;
    if (this.end > MOST_BYTES)
      throw new Failure('too-large', 'This needs too much memory. Change the rate in smaller steps.');
    const missing = this.end - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(Math.max(missing, LEAST_GROWTH) / PAGE_BYTES));
    return address;
  }

  /** Reserves room for a table and copies it there. */
  keep(table: ArrayBufferView): Address {
    const address = this.reserve(table.byteLength);
    this.bytes(address, table.byteLength).set(new Uint8Array(table.buffer, table.byteOffset, table.byteLength));
    return address;
  }

  keepSamples(size: SampleSize, values: ArrayLike<number>): Address {
    const address = this.reserve(values.length * size);
    this.samples(size, address, values.length).set(values);
    return address;
  }

  /** Gives up everything reserved. */
  reset(): void {
    this.end = this.start;
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address, length);
  }

  copy(from: Address, length: number, to: Address): void {
    new Uint8Array(this.kernels.memory.buffer).copyWithin(to, from, from + length);
  }

  floats(address: Address, length: number): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, address, length);
  }

  doubles(address: Address, length: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, address, length);
  }

  samples(size: SampleSize, address: Address, length: number): Samples {
    return size === 4 ? this.floats(address, length) : this.doubles(address, length);
  }
}
