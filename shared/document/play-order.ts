import { frameCount, type FrameRange } from '../audio/spans';
import type { WavDocument } from '../model/document';

export interface PlayedRange extends FrameRange {
  readonly times: number;
}

/** What each segment of the playlist plays: nothing, if it has no marker or no sound. */
export function segmentRanges(document: WavDocument): (PlayedRange | undefined)[] {
  const frames = frameCount(document.audio);
  const positions = new Map(document.markers.map(({ id, position }) => [id, position]));
  return document.playlist.map(({ marker, length, loops }) => {
    const start = positions.get(marker) ?? frames;
    const end = Math.min(start + length, frames);
    return end > start ? { start, end, times: Math.max(1, loops) } : undefined;
  });
}

/** The playlist as ranges of the audio. */
export function playOrder(document: WavDocument): PlayedRange[] {
  return segmentRanges(document).filter((range) => range !== undefined);
}
