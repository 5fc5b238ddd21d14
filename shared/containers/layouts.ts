/** Layouts whose size depends on their content. A stated size or count is believed only as far as the bytes reach. */
import { ByteReader, struct, u32, type Layout } from '../base/layout';
import { enforceLimit } from '../base/limits';

/** Reads as zero where a field before it has taken its bytes. */
function orBlank<T>(layout: Layout<T>): Layout<T> {
  const blank = (): ByteReader => new ByteReader(new Uint8Array(layout.size), false);
  return { ...layout, read: (from) => layout.read(from.remaining < layout.size ? blank() : from) };
}

/** A `struct` that has fields after one of varying size. */
export const record: typeof struct = (fields) =>
  struct(Object.fromEntries(Object.entries(fields).map(([name, layout]) => [name, orBlank(layout)])) as typeof fields);

export function countedBy<T>(count: Layout<number>, item: Layout<T>): Layout<T[]> {
  return {
    size: count.size,
    read(from) {
      const items: T[] = [];
      for (let left = count.read(from); left > 0 && from.remaining >= item.size; left--)
        enforceLimit('listEntries', items.push(item.read(from)));
      return items;
    },
    write(to, items) {
      count.write(to, items.length);
      for (const value of items) item.write(to, value);
    },
  };
}

/** A length, then that many bytes, then padding until both together fill a multiple of `alignment`. */
export function bytesSizedBy(length: Layout<number>, alignment = 1): Layout<Uint8Array> {
  const padded = (size: number): number => Math.ceil((length.size + size) / alignment) * alignment - length.size;
  return {
    size: length.size,
    read(from) {
      const size = length.read(from);
      const start = from.advance(Math.min(padded(size), from.remaining));
      return from.bytes.subarray(start, start + size);
    },
    write(to, bytes) {
      length.write(to, bytes.length);
      to.append(bytes, padded(bytes.length));
    },
  };
}

export const sizedBytes = bytesSizedBy(u32);
