import { applyPatch, type Patch } from '@shared/document/patch';
import type { WavDocument } from '@shared/model/document';
import type { Tab } from './tab';

/** The present document with a change that the main process works out. If the user edits meanwhile, it asks again. */
export async function changedInMain(tab: Tab, ask: () => Promise<Patch>): Promise<WavDocument> {
  const before = tab.document;
  const patch = await ask();
  return tab.document === before ? applyPatch(before, patch) : changedInMain(tab, ask);
}
