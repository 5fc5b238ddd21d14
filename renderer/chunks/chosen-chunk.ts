import { shallowReactive } from 'vue';
import type { Tab } from '../app/tab';

/** For each tab, the offset of the chunk that its Chunks panel shows. */
export const chosenChunk = shallowReactive(new WeakMap<Tab, number>());

export function revealByte(tab: Tab, byte: number): void {
  const { chunks } = tab.document;
  chosenChunk.set(tab, (chunks.findLast(({ offset }) => offset <= byte) ?? chunks[0])?.offset ?? 0);
  tab.panel = 'chunks';
}
