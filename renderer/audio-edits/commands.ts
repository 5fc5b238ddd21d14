import { shallowRef } from 'vue';
import { frameCount } from '@shared/audio/spans';
import { counted } from '@shared/base/wording';
import { deleteAudio, trimAudio } from '@shared/document/edits/audio';
import { copyAudio, cutAudio, pasteAudio, type Clipping } from '@shared/document/edits/audio-clipboard';
import { fadeAudio, type FadeDirection, type FadeShape } from '@shared/document/edits/audio-level';
import { call } from '../app/bridge';
import { notify } from '../app/notices';
import type { Tab } from '../app/tab';
import { showLength } from '../app/time-display';
import { editAudio } from './editing';

/** Shared by all tabs. It names ranges of files, so it holds hours of audio as easily as a second. */
export const clipboard = shallowRef<Clipping>();

export const fadeShape = shallowRef<FadeShape>('linear');

function hold(tab: Tab, clipping: Clipping): Promise<void> {
  clipboard.value = clipping;
  return call('audio.lend', { handle: tab.handle });
}

export function copy(tab: Tab): Promise<void> {
  const clipping = copyAudio(tab.document, tab.selection!);
  const markers = clipping.markers.length > 0 ? ` with ${counted(clipping.markers.length, 'marker')}` : '';
  notify(`Copied ${showLength(frameCount(clipping.audio), tab.document)} of audio${markers}.`);
  return hold(tab, clipping);
}

export function cut(tab: Tab): Promise<void> {
  const range = tab.selection!;
  const { document, clipping } = cutAudio(tab.document, range);
  editAudio(tab, 'Cut Audio', () => document);
  tab.setCursor(range.start);
  return hold(tab, clipping);
}

export function paste(tab: Tab): void {
  const clipping = clipboard.value!;
  const range = tab.selectionOrCursor;
  editAudio(tab, 'Paste Audio', (document) => pasteAudio(document, range, clipping));
  // After it, so that pasting again repeats the audio rather than replacing it.
  tab.setCursor(range.start + frameCount(clipping.audio));
}

/** Markers that go may be out of sight, so their number is said. */
function removing(tab: Tab, label: string, edit: typeof deleteAudio): void {
  const before = tab.document.markers.length;
  editAudio(tab, label, (document) => edit(document, tab.selection!));
  const gone = before - tab.document.markers.length;
  if (gone > 0) notify(`${counted(gone, 'marker')} went with the audio.`);
}

export function deleteSelection(tab: Tab): void {
  const { start } = tab.selection!;
  removing(tab, 'Delete Audio', deleteAudio);
  tab.setCursor(start);
}

export function trim(tab: Tab): void {
  removing(tab, 'Trim', trimAudio);
  tab.setCursor(0);
  tab.zoomTo(0, Infinity);
}

export function fade(tab: Tab, direction: FadeDirection): void {
  const label = direction === 'in' ? 'Fade In' : 'Fade Out';
  editAudio(tab, label, (document) => fadeAudio(document, tab.selection!, direction, fadeShape.value));
}
