/**
 * Short files are exported in groups, whose files take each step one after the other. That step's code is then still in
 * the processor's cache, from which the samples of a single file would have driven it.
 */

const MOST_FILES = 16;
/** No longer than a segment of a long file takes, so that a cancel is heard as soon. */
const MOST_BYTES = 2 ** 23;

/** Keeps the order. The groups shrink towards the end, so that the threads finish together. */
export function inGroups<Item>(items: readonly Item[], threads: number, sizeOf: (item: Item) => number): Item[][] {
  const groups: Item[][] = [];
  let room = { files: 0, bytes: 0 };
  for (const [index, item] of items.entries()) {
    const size = sizeOf(item);
    if (room.files === 0 || size > room.bytes) {
      groups.push([]);
      room = { files: Math.min(MOST_FILES, Math.ceil((items.length - index) / (2 * threads))), bytes: MOST_BYTES };
    }
    groups.at(-1)!.push(item);
    room = { files: room.files - 1, bytes: room.bytes - size };
  }
  return groups;
}
