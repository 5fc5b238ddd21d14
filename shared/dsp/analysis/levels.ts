import { blocksOf, type Recording } from '../../audio/recording';
import { toDecibels } from '../../base/numbers';
import type { Levels } from '../../model/levels';
import type { Sources } from '../../riff/source';
import { LoudnessMeter } from './loudness';
import { samplePeak, TruePeakMeter } from './true-peak';

function asLevel(amplitude: number): number | undefined {
  return amplitude > 0 ? toDecibels(amplitude) : undefined;
}

/** The sample peak alone, which is several times quicker than all the levels. */
export function measurePeak(sources: Sources, recording: Recording, onProgress?: (fraction: number) => void): Levels {
  let peak = 0;
  for (const block of blocksOf(sources, recording, onProgress)) peak = Math.max(peak, samplePeak(block));
  return { peak: asLevel(peak) };
}

export function measureLevels(sources: Sources, recording: Recording, onProgress?: (fraction: number) => void): Levels {
  const loudness = new LoudnessMeter(recording.format);
  const truePeak = new TruePeakMeter(recording.format.channels);
  let peak = 0;
  for (const block of blocksOf(sources, recording, onProgress)) {
    peak = Math.max(peak, samplePeak(block));
    loudness.add(block);
    truePeak.add(block);
  }
  return { peak: asLevel(peak), truePeak: asLevel(truePeak.finish()), ...loudness.result() };
}
