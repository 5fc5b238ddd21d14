import { frameCount, type FrameRange } from '../audio/spans';
import type { WavDocument } from './model';

export interface PlayedRange extends FrameRange {
  readonly times: number;
}

/** The playlist as ranges of the audio. Segments without a marker or without sound are skipped. */
export function playOrder(document: WavDocument): PlayedRange[] {
  const frames = frameCount(document.audio);
  const positions = new Map(document.markers.map(({ id, position }) => [id, position]));
  return document.playlist.flatMap(({ marker, length, loops }) => {
    const start = positions.get(marker) ?? frames;
    const end = Math.min(start + length, frames);
    return end > start ? [{ start, end, times: Math.max(1, loops) }] : [];
  });
}
