import { firstIndexWhere } from '@shared/base/numbers';
import type { Marker } from '@shared/model/document';
import { isTyping } from '../app/focus';
import { preferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { here } from '../transport/commands';
import { usePlayback } from '../transport/playback';

/** Of one marker, or of each in turn from there on. */
export type Audition = 'marker' | 'markers';

export function runningAudition(): Audition | undefined {
  const purpose = usePlayback().playing?.purpose;
  return purpose === 'marker' || purpose === 'markers' ? purpose : undefined;
}

/** Selects a marker and plays it from a little before: a region to its end, and a point for a little longer. */
export function audition(tab: Tab, { id, position, length }: Marker, kind: Audition): Promise<void> {
  const { preRoll, postRoll } = preferences();
  const { sampleRate } = tab.document.format;
  const end = Math.min(tab.frames, position + (length || Math.round(postRoll * sampleRate)));
  const start = Math.min(end, Math.max(0, position - Math.round(preRoll * sampleRate)));
  tab.selectMarkers([id]);
  tab.reveal(position);
  const goOn = (): void => {
    const next = tab.document.markers.find(
      (other) => other.position > position || (other.position === position && other.id > id),
    );
    // The user who is typing a label would lose it to the next marker.
    if (next && !isTyping()) void audition(tab, next, kind);
  };
  return usePlayback().play(tab, [{ start, end }], kind, kind === 'markers' ? goOn : undefined);
}

/** The selected marker, or else the last one that the playhead or cursor has passed. */
export async function auditionOrStop(tab: Tab, kind: Audition): Promise<void> {
  if (runningAudition() === kind) return usePlayback().stop();
  const { markers } = tab.document;
  const now = here(tab);
  const passed = firstIndexWhere(markers, ({ position }) => position > now) - 1;
  return audition(tab, tab.selectedMarkers[0] ?? markers[Math.max(0, passed)]!, kind);
}
