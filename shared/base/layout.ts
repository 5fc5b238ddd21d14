/** Binary layouts, each declared once: the reader, the writer and the type all follow from the declaration. */

export class ByteReader {
  readonly view: DataView;
  at = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly bigEndian: boolean,
  ) {
    this.view = viewOf(bytes);
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  /** Claims the next `size` bytes and returns their offset. */
  advance(size: number): number {
    this.at += size;
    return this.at - size;
  }
}

export class ByteWriter {
  private buffer = new Uint8Array(64);
  view = viewOf(this.buffer);
  length = 0;

  constructor(readonly bigEndian: boolean) {}

  /** Claims `size` zeroed bytes and returns their offset. It may replace `view`. */
  advance(size: number): number {
    if (this.length + size > this.buffer.length) {
      const grown = new Uint8Array(Math.max(this.buffer.length * 2, this.length + size));
      grown.set(this.buffer);
      this.buffer = grown;
      this.view = viewOf(grown);
    }
    this.length += size;
    return this.length - size;
  }

  append(bytes: Uint8Array, size = bytes.length): void {
    const at = this.advance(size);
    this.buffer.set(bytes, at);
  }

  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export interface Layout<T> {
  /** The fewest bytes that hold a value. */
  readonly size: number;
  read(from: ByteReader): T;
  write(to: ByteWriter, value: T): void;
}
export type Decoded<L> = L extends Layout<infer T> ? T : never;

function scalar<T>(
  size: number,
  get: (view: DataView, at: number, littleEndian: boolean) => T,
  set: (view: DataView, at: number, value: T, littleEndian: boolean) => void,
): Layout<T> {
  return {
    size,
    read: (from) => get(from.view, from.advance(size), !from.bigEndian),
    write(to, value) {
      const at = to.advance(size);
      set(to.view, at, value, !to.bigEndian);
    },
  };
}

function numeric(type: 'Uint8' | 'Int8' | 'Uint16' | 'Int16' | 'Int32' | 'Float32', size: number): Layout<number> {
  const [get, set] = [`get${type}`, `set${type}`] as const;
  return scalar(
    size,
    (view, at, littleEndian) => view[get](at, littleEndian),
    (view, at, value, littleEndian) => view[set](at, value, littleEndian),
  );
}

export const u8 = numeric('Uint8', 1);
export const i8 = numeric('Int8', 1);
export const u16 = numeric('Uint16', 2);
export const i16 = numeric('Int16', 2);
export const i32 = numeric('Int32', 4);
export const f32 = numeric('Float32', 4);
// Spelled out, unlike the others, because cue lists read millions of them.
export const u32 = scalar<number>(
  4,
  (view, at, littleEndian) => view.getUint32(at, littleEndian),
  (view, at, value, littleEndian) => view.setUint32(at, value, littleEndian),
);
export const u64 = scalar<bigint>(
  8,
  (view, at, littleEndian) => view.getBigUint64(at, littleEndian),
  (view, at, value, littleEndian) => view.setBigUint64(at, value, littleEndian),
);

export function fourCCAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(bytes[at] ?? 0, bytes[at + 1] ?? 0, bytes[at + 2] ?? 0, bytes[at + 3] ?? 0);
}

/** Four characters, never swapped. A code of four zero bytes is the empty string. */
export const fourCC: Layout<string> = {
  size: 4,
  read(from) {
    const code = fourCCAt(from.bytes, from.advance(4));
    return code === '\0\0\0\0' ? '' : code;
  },
  write(to, code) {
    const at = to.advance(4);
    const padded = code && code.padEnd(4);
    for (let index = 0; index < Math.min(4, padded.length); index++) {
      to.view.setUint8(at + index, padded.charCodeAt(index));
    }
  },
};

/** A field of fixed size. A shorter value is filled with zeros. */
export function fixedBytes(size: number): Layout<Uint8Array> {
  return {
    size,
    read: (from) => from.bytes.subarray(from.advance(size), from.at),
    write: (to, value) => to.append(value.subarray(0, size), size),
  };
}

export const remainingBytes: Layout<Uint8Array> = {
  size: 0,
  read: (from) => from.bytes.subarray(from.advance(from.remaining)),
  write: (to, value) => to.append(value),
};

export function struct<Fields extends Record<string, Layout<unknown>>>(
  fields: Fields,
): Layout<{ [Name in keyof Fields]: Decoded<Fields[Name]> }> {
  type Value = { [Name in keyof Fields]: Decoded<Fields[Name]> };
  const entries = Object.entries(fields).map(([name, layout]) => ({ name, layout }));
  return {
    size: entries.reduce((total, { layout }) => total + layout.size, 0),
    read(from) {
      const value: Record<string, unknown> = {};
      // Counted, since an iterator costs more than a field until V8 has optimised this.
      for (let index = 0; index < entries.length; index++)
        value[entries[index]!.name] = entries[index]!.layout.read(from);
      return value as Value;
    },
    write(to, value) {
      for (const { name, layout } of entries) layout.write(to, value[name]);
    },
  };
}

/** Up to `count` items: as many as the bytes really hold, so a declared count never drives an allocation. */
export function readItems<T>(from: ByteReader, item: Layout<T>, count = Infinity): T[] {
  const items: T[] = [];
  for (let left = Math.min(count, Math.floor(from.remaining / item.size)); left > 0; left--)
    items.push(item.read(from));
  return items;
}

export function arrayOf<T>(item: Layout<T>, count?: number): Layout<T[]> {
  return {
    size: item.size * (count ?? 0),
    read: (from) => readItems(from, item, count),
    write: (to, items) => items.forEach((value) => item.write(to, value)),
  };
}

/** A 32-bit count, then that many items. */
export function countedList<T>(item: Layout<T>): Layout<T[]> {
  return {
    size: u32.size,
    read: (from) => readItems(from, item, u32.read(from)),
    write(to, items) {
      u32.write(to, items.length);
      for (const value of items) item.write(to, value);
    },
  };
}

/** Fields that lie past the end of `bytes` read as zero, so no input is too short and none gives a blank value. */
export function decode<T>(layout: Layout<T>, bytes: Uint8Array, bigEndian: boolean): T {
  if (bytes.length >= layout.size) return layout.read(new ByteReader(bytes, bigEndian));
  const padded = new Uint8Array(layout.size);
  padded.set(bytes);
  return layout.read(new ByteReader(padded, bigEndian));
}

export function encode<T>(layout: Layout<T>, value: T, bigEndian: boolean): Uint8Array {
  const to = new ByteWriter(bigEndian);
  layout.write(to, value);
  return to.finish();
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);
