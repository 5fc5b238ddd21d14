/** Where markers belong, as ranges of frames; an empty range is a point. Each is quick enough to follow a slider. */
import type { FrameRange } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { grouped } from '../../base/wording';
import { labelFrom } from '../../document/edits/bulk-markers';
import type { ListedMarker } from '../../model/document';
import type { Grid, SilenceSettings, TransientSettings } from './detect-settings';
import { levelStep, type Envelope } from './envelope';

function soundsIn({ levels, hopFrames, sampleRate, range }: Envelope, settings: SilenceSettings): FrameRange[] {
  const threshold = levelStep(settings.thresholdDb);
  // Shorter than this, every trough of a low tone would be a silence.
  const leastGapHops = (Math.max(0.01, settings.minSilenceSeconds) * sampleRate) / hopFrames;
  const frameAt = (hop: number): number => Math.min(range.end, range.start + hop * hopFrames);
  const sounds: FrameRange[] = [];
  for (let hop = 0; hop < levels.length; hop++) {
    if (levels[hop]! <= threshold) continue;
    const start = frameAt(hop);
    let end = hop + 1;
    for (; hop < levels.length && hop - end < leastGapHops; hop++) if (levels[hop]! > threshold) end = hop + 1;
    hop--;
    if (frameAt(end) - start >= settings.minSoundSeconds * sampleRate) sounds.push({ start, end: frameAt(end) });
  }
  return sounds;
}

export function detectSilence(envelope: Envelope, settings: SilenceSettings): FrameRange[] {
  const { range, sampleRate } = envelope;
  const sounds = soundsIn(envelope, settings);
  const padding = Math.round(settings.paddingSeconds * sampleRate);
  const halfway = (before: FrameRange, after: FrameRange): number => Math.round((before.end + after.start) / 2);
  const padded = sounds.map((sound, index) => {
    const [previous, next] = [sounds[index - 1], sounds[index + 1]];
    return {
      start: Math.max(sound.start - padding, previous ? halfway(previous, sound) : range.start),
      end: Math.min(sound.end + padding, next ? halfway(sound, next) : range.end),
    };
  });
  if (settings.mark === 'sounds') return padded;
  if (settings.mark === 'starts') return padded.map(({ start }) => ({ start, end: start }));
  return [...padded, { start: range.end, end: range.end }]
    .map(({ start }, index) => ({ start: padded[index - 1]?.end ?? range.start, end: start }))
    .filter(({ start, end }) => end > start && end - start >= settings.minSilenceSeconds * sampleRate - 2 * padding);
}

function pointsOrRegions(frames: readonly number[], range: FrameRange, asRegions: boolean): FrameRange[] {
  return frames.map((start, index) => ({ start, end: asRegions ? (frames[index + 1] ?? range.end) : start }));
}

export function detectTransients(envelope: Envelope, settings: TransientSettings, asRegions: boolean): FrameRange[] {
  const { onsetHops, onsetRises, hopFrames, sampleRate, range } = envelope;
  const leastGap = Math.max(1, settings.minGapSeconds * sampleRate);
  const frames: number[] = [];
  onsetHops.forEach((hop, index) => {
    const frame = range.start + hop * hopFrames;
    if (onsetRises[index]! >= settings.riseDb && frame - (frames.at(-1) ?? -Infinity) >= leastGap) frames.push(frame);
  });
  return pointsOrRegions(frames, range, asRegions);
}

function gridStep(grid: Grid, frames: number, sampleRate: number): number {
  if ('count' in grid) return frames / grid.count;
  return sampleRate * ('intervalSeconds' in grid ? grid.intervalSeconds : (60 * grid.beats) / grid.tempo);
}

/** Each line is rounded by itself, so a step that is no whole number of frames does not drift. */
export function detectGrid(range: FrameRange, sampleRate: number, grid: Grid, asRegions: boolean): FrameRange[] {
  const frames = range.end - range.start;
  if (frames <= 0) return [];
  const step = gridStep(grid, frames, sampleRate);
  if (!(step >= 1 && step < Infinity)) throw new Failure('invalid', 'The grid must have a step of at least one frame.');
  const length = Math.ceil((frames - 0.5) / step);
  if (length > LIMITS.markers) {
    throw new Failure('too-large', `The grid would have more than ${grouped(LIMITS.markers)} markers.`);
  }
  const lines = Array.from({ length }, (_, index) => range.start + Math.round(index * step));
  return pointsOrRegions(lines, range, asRegions);
}

export function markersAt(found: readonly FrameRange[], pattern: string, sampleRate: number): ListedMarker[] {
  return found.map(({ start, end }, index) => {
    const marker = { position: start, length: end - start, label: '', note: '' };
    return { ...marker, label: labelFrom(pattern, index + 1, marker, sampleRate) };
  });
}
