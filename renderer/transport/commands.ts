import type { Tab } from '../app/tab';
import { usePlayback } from './playback';

/** The playhead while playing, else the cursor. */
export function here(tab: Tab): number {
  const playback = usePlayback();
  return playback.playing ? playback.now() : tab.cursor;
}

/** Plays the selection, or else from the cursor on. */
function playFromCursor(tab: Tab): Promise<void> {
  const { selection, cursor, frames } = tab;
  const range = selection ?? { start: cursor < frames ? cursor : 0, end: frames };
  tab.reveal(range.start);
  return usePlayback().play(tab, [range], selection ? 'selection' : 'cursor');
}

export async function playOrStop(tab: Tab): Promise<void> {
  const playback = usePlayback();
  if (!playback.playing) return playFromCursor(tab);
  // Listening through a recording picks up where it stopped. What is selected stays selected.
  if (playback.playing.purpose === 'cursor' && !tab.selection) tab.cursor = playback.now();
  playback.stop();
}

export async function loopOrStop(tab: Tab): Promise<void> {
  const playback = usePlayback();
  if (playback.playing?.purpose === 'loop') return playback.stop();
  const range = tab.selectionOrAll;
  const from = playback.playing ? playback.now() : -1;
  const leadIn = from >= range.start && from < range.end ? [{ start: from, end: range.end }] : [];
  return playback.play(tab, [...leadIn, { ...range, times: 0 }], 'loop');
}

/** After the cursor or selection has been moved: if something is playing, it goes on from there. */
export function seekIfPlaying(tab: Tab): void {
  const playback = usePlayback();
  if (playback.playing?.purpose === 'loop' && tab.selection)
    void playback.play(tab, [{ ...tab.selection, times: 0 }], 'loop');
  else if (playback.playing && tab.cursor < tab.frames) void playFromCursor(tab);
  else playback.stop();
}

export function goTo(tab: Tab, frame: number): void {
  tab.setCursor(frame);
  tab.reveal(tab.cursor);
  seekIfPlaying(tab);
}
