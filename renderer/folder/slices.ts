/** Work on thousands of rows, cut into slices that leave time to draw each picture. */
export type Sliced<Result> = Generator<void, Result>;

const SLICE_MS = 5;
const BLOCK = 128;

/** Unlike a timer, a message is not slowed down when it repeats or when the window is hidden. */
function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

export async function inSlices<Result>(work: Sliced<Result>, signal?: AbortSignal): Promise<Result> {
  for (let end = performance.now() + SLICE_MS; ;) {
    const { done, value } = work.next();
    if (done) return value;
    if (performance.now() < end) continue;
    await nextTask();
    signal?.throwIfAborted();
    end = performance.now() + SLICE_MS;
  }
}

export function* mapped<Item, Result>(items: readonly Item[], map: (item: Item) => Result): Sliced<Result[]> {
  const results: Result[] = [];
  for (const item of items) if (results.push(map(item)) % BLOCK === 0) yield;
  return results;
}

/** A stable merge sort. */
export function* sorted<Item>(items: readonly Item[], compare: (a: Item, b: Item) => number): Sliced<Item[]> {
  if (items.length <= BLOCK) return items.toSorted(compare);
  const left = yield* sorted(items.slice(0, items.length >> 1), compare);
  const right = yield* sorted(items.slice(items.length >> 1), compare);
  yield;
  if (compare(left.at(-1)!, right[0]!) <= 0) return left.concat(right);
  const merged: Item[] = [];
  let [l, r] = [0, 0];
  while (l < left.length && r < right.length) {
    if (merged.push(compare(left[l]!, right[r]!) <= 0 ? left[l++]! : right[r++]!) % BLOCK === 0) yield;
  }
  return merged.concat(left.slice(l), right.slice(r));
}
