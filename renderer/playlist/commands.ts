import { addSegments } from '@shared/document/edits/playlist';
import { segmentRanges } from '@shared/document/play-order';
import type { Marker, WavDocument } from '@shared/model/document';
import type { Tab } from '../app/tab';
import { usePlayback } from '../transport/playback';
import { openDialog } from '../widgets/dialogs';
import MarkerPicker from './MarkerPicker.vue';

const PURPOSE = 'playlist';

export function isPlayingList(): boolean {
  return usePlayback().playing?.purpose === PURPOSE;
}

export function playFrom(tab: Tab, index: number): Promise<void> {
  const program = segmentRanges(tab.document)
    .slice(index)
    .filter((range) => range !== undefined);
  return usePlayback().play(tab, program, PURPOSE);
}

/** The player would go on with the order as it was, so it stops. */
export function editPlaylist(tab: Tab, label: string, change: (document: WavDocument) => WavDocument): void {
  tab.edit(label, change);
  if (isPlayingList()) usePlayback().stop();
}

export function addToPlaylist(tab: Tab, markers: readonly Marker[]): void {
  editPlaylist(tab, 'Add to Playlist', (document) => addSegments(document, markers));
  tab.panel = 'playlist';
}

export async function chooseSegments(tab: Tab): Promise<void> {
  const markers = await openDialog<Marker[]>(MarkerPicker, { tab });
  if (markers) addToPlaylist(tab, markers);
}
