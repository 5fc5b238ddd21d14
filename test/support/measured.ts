import type { Recording } from '@shared/audio/recording';
import { frameCount, type FrameRange } from '@shared/audio/spans';
import { blankEnvelopeSheet, EnvelopeMeter, envelopeOf } from '@shared/dsp/analysis/envelope-meter';
import { blankLevelSheet, LevelMeter, levelsOf } from '@shared/dsp/analysis/levels';
import { soundOf } from '@shared/dsp/convert/sound';
import type { Sources } from '@shared/riff/source';
import { workspace } from './convert';

/** Last segment first, since the order must not matter. */
function measureAll(meter: LevelMeter | EnvelopeMeter, length: number, each: number) {
  for (let start = (Math.ceil(length / each) - 1) * each; start >= 0; start -= each)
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
