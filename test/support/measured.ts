import type { Recording } from '@shared/audio/recording';
import { frameCount, type FrameRange } from '@shared/audio/spans';
import { blankEnvelopeSheet, EnvelopeMeter, envelopeOf } from '@shared/dsp/analysis/envelope-meter';
import { blankLevelSheet, LevelMeter, levelsOf } from '@shared/dsp/analysis/levels';
import { soundOf } from '@shared/dsp/convert/sound';
import type { Sources } from '@shared/riff/source';
import { workspace } from './convert';

/** Every other segment first, since it must not matter which of two neighbours is measured first. */
function measureAll(meter: LevelMeter | EnvelopeMeter, length: number, each: number) {
  for (const first of [each, 0])
    for (let start = first; start < length; start += 2 * each)
      meter.measure({ start, end: Math.min(length, start + each) });
}

/** On this thread. */
export function measureLevels(sources: Sources, recording: Recording, segmentFrames?: number) {
  const blank = blankLevelSheet(recording.format, frameCount(recording.audio));
  const room = () => new Float64Array(Math.ceil(blank.frames / segmentFrames!));
  const sheet = segmentFrames ? { ...blank, segmentFrames, peaks: room(), truePeaks: room() } : blank;
  measureAll(new LevelMeter(workspace, sources, soundOf(recording), sheet), sheet.frames, sheet.segmentFrames);
  return levelsOf(sheet);
}

export function measureEnvelope(sources: Sources, recording: Recording, range: FrameRange, segmentHops?: number) {
  const sheet = { ...blankEnvelopeSheet(recording.format, range, true), ...(segmentHops && { segmentHops }) };
  measureAll(new EnvelopeMeter(workspace, sources, recording, sheet), sheet.levels.length, sheet.segmentHops);
  return envelopeOf(sheet);
}
