/** What every edit of the audio goes through. */
import { isSlnt, type FrameRange } from '@shared/audio/spans';
import { reencodingNotice } from '@shared/document/edits/audio';
import type { WavDocument } from '@shared/model/document';
import { checkDecodable } from '@shared/samples/codecs';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { showLength } from '../app/time-display';

const agreedToReencode = new WeakSet<Tab>();

export function describeScope(tab: Tab, { start, end }: FrameRange): string {
  return `${end - start === tab.frames ? 'The whole file' : 'The selection'}, ${showLength(end - start, tab.document)}`;
}

/** Asks, once for each file, before compressed audio is edited. */
export async function mayEdit(tab: Tab): Promise<boolean> {
  checkDecodable(tab.document.format);
  const message = reencodingNotice(tab.document.format);
  if (message === undefined || agreedToReencode.has(tab)) return true;
  if (await ask({ title: 'Edit compressed audio?', message, choices: ['Edit'] })) agreedToReencode.add(tab);
  return agreedToReencode.has(tab);
}

/** The edit is made at once. Only the levels that `slnt` chunks hold, which take reading a sample, follow later. */
export function editAudio(tab: Tab, label: string, change: (document: WavDocument) => WavDocument): void {
  const before = tab.document;
  tab.edit(label, change);
  const { document, handle } = tab;
  if (document === before || !document.audio.some(isSlnt)) return;
  void call('audio.heldLevels', { handle }).then(
    (audio) => tab.document === document && tab.reinterpret({ ...document, audio }),
  );
}
