/** Peaks and loudness. The audio is measured in segments on a fixed grid, so any thread may take any of them. */
import type { FrameRange } from '../../audio/spans';
import { largestMagnitude, toDecibels } from '../../base/numbers';
import { sharedArray } from '../../base/shared-array';
import type { Levels } from '../../model/levels';
import type { Sources } from '../../riff/source';
import type { Format } from '../../samples/format';
import { stagesOf, type Sound } from '../convert/sound';
import { blockFramesOf, BLOCK_SAMPLES, type Stage } from '../convert/stage';
import type { Address } from '../kernels/kernel-table';
import type { Workspace } from '../kernels/workspace';
import { channelWeights, kWeighting, loudnessOf, stepsIn, stepStart, STEPS_PER_SECOND } from './loudness';
import { SEGMENT_SAMPLES } from './segments';
import { HALF_TAPS, MOST_OVERSHOOT, TAPS } from './true-peak';

/** What the segments have found. It keeps one number for each tenth of a second, so a day of audio costs 7 MB. */
export interface LevelSheet {
  readonly format: Format;
  readonly frames: number;
  /** Whole seconds, so that no step lies in two. */
  readonly segmentFrames: number;
  readonly stepEnergies: Float64Array;
  /** Amplitudes, for each segment. */
  readonly peaks: Float64Array;
  readonly truePeaks: Float64Array;
}

/** The step that is being added up. Those before `firstStep` only let the filter settle. */
interface Tally {
  readonly firstStep: number;
  step: number;
  energy: number;
}

/** After this the filter has forgotten, to 200 dB, that it started from rest. */
const SETTLING_STEPS = 1;
const LEAST_SEGMENT_SECONDS = 2;
const STATE_BYTES_PER_PAIR = 64;
const SIZE = Float32Array.BYTES_PER_ELEMENT;

export function blankLevelSheet(format: Format, frames: number): LevelSheet {
  const { sampleRate, channels } = format;
  const segmentFrames =
    sampleRate * Math.max(LEAST_SEGMENT_SECONDS, Math.ceil(SEGMENT_SAMPLES / channels / sampleRate));
  const segments = Math.ceil(frames / segmentFrames);
  return {
    format,
    frames,
    segmentFrames,
    stepEnergies: sharedArray(Float64Array, stepsIn(frames, sampleRate)),
    peaks: sharedArray(Float64Array, segments),
    truePeaks: sharedArray(Float64Array, segments),
  };
}

export function asLevel(amplitude: number): number | undefined {
  return amplitude > 0 ? toDecibels(amplitude) : undefined;
}

export function levelsOf(sheet: LevelSheet): Levels {
  const [peak, truePeak] = [sheet.peaks, sheet.truePeaks].map((peaks) => asLevel(largestMagnitude(peaks)));
  return { peak, truePeak, ...loudnessOf(sheet.stepEnergies, sheet.format.sampleRate) };
}

/** Fills in a sheet. It takes over the workspace. */
export class LevelMeter {
  private readonly stage: Stage;
  private readonly blockFrames: number;
  private readonly stateBytes: number;
  private readonly at: Record<'block' | 'taps' | 'coefficients' | 'weights' | 'states' | 'peak', Address>;

  constructor(
    private readonly workspace: Workspace,
    sources: Sources,
    sound: Sound,
    private readonly sheet: LevelSheet,
  ) {
    const { channels, sampleRate } = sheet.format;
    const line = { workspace, size: SIZE as 4, blockSamples: BLOCK_SAMPLES };
    workspace.reset();
    this.stage = stagesOf(line, sources, sound).stage;
    this.blockFrames = Math.max(blockFramesOf(line, channels), 8 * HALF_TAPS);
    this.stateBytes = Math.ceil(channels / 2) * STATE_BYTES_PER_PAIR;
    this.at = {
      block: workspace.reserve((this.blockFrames + 6 * HALF_TAPS) * channels * SIZE),
      taps: workspace.keep(TAPS),
      coefficients: workspace.keep(kWeighting(sampleRate)),
      weights: workspace.keep(Float64Array.of(...channelWeights(sheet.format), 0)),
      states: workspace.reserve(this.stateBytes),
      peak: workspace.reserve(SIZE),
    };
  }

  measure({ start, end }: FrameRange): void {
    const { at, sheet, workspace, blockFrames } = this;
    const { kernels } = workspace;
    const { channels, sampleRate } = sheet.format;
    const firstStep = (start / sampleRate) * STEPS_PER_SECOND;
    const tally = { firstStep, step: Math.max(0, firstStep - SETTLING_STEPS), energy: 0 };
    let [peak, truePeak] = [0, 0];
    workspace.bytes(at.states, this.stateBytes).fill(0);
    for (let first = stepStart(tally.step, sampleRate), last; first < end; first = last) {
      last = Math.min(first + blockFrames, first < start ? start : end);
      const samples = this.read(first, last);
      this.weigh(samples, first, last, tally);
      if (first < start) continue;
      kernels.hopPeaks(samples, 1, (last - first) * channels, at.peak);
      peak = Math.max(peak, workspace.floats(at.peak, 1)[0]!);
      // The filters ring before the first sample and after the last, too.
      const [before, after] = [first === 0 ? HALF_TAPS : 0, last === sheet.frames ? HALF_TAPS : 0];
      const count = Math.ceil(((before + last - first + after) * channels) / 8) * 8;
      const known = Math.max(peak, truePeak);
      truePeak = kernels.peakBetween(
        samples - before * channels * SIZE,
        count,
        channels,
        at.taps,
        MOST_OVERSHOOT,
        known,
      );
    }
    sheet.peaks[start / sheet.segmentFrames] = peak;
    sheet.truePeaks[start / sheet.segmentFrames] = truePeak;
  }

  /** The one hot loop. As part of `measure` it would set V8's optimiser to work on all the reading too. */
  private weigh(samples: Address, first: number, last: number, tally: Tally): void {
    const { at, workspace } = this;
    const { stepEnergies, format } = this.sheet;
    const { channels, sampleRate } = format;
    for (let from = first, to; from < last && tally.step < stepEnergies.length; from = to) {
      const stepEnd = stepStart(tally.step + 1, sampleRate);
      to = Math.min(last, stepEnd);
      const part = samples + (from - first) * channels * SIZE;
      tally.energy += workspace.kernels.weightedEnergy(
        part,
        to - from,
        channels,
        at.coefficients,
        at.weights,
        at.states,
      );
      if (to < stepEnd) return;
      if (tally.step >= tally.firstStep) stepEnergies[tally.step] = tally.energy;
      tally.step++;
      tally.energy = 0;
    }
  }

  /** Where the first frame lies, with real frames before and after for the true peak's filters. */
  private read(first: number, last: number): Address {
    const { workspace, stage, at } = this;
    const frames = last - first + 6 * HALF_TAPS;
    stage.read(first - 2 * HALF_TAPS, frames, at.block);
    workspace.kernels.makeFinite(4, at.block, frames * stage.channels);
    // A resampler rings on past both ends, where the file will have nothing.
    const samples = workspace.floats(at.block, frames * stage.channels);
    samples.fill(0, 0, Math.max(0, 2 * HALF_TAPS - first) * stage.channels);
    samples.fill(0, (this.sheet.frames - first + 2 * HALF_TAPS) * stage.channels);
    return at.block + 2 * HALF_TAPS * stage.channels * SIZE;
  }
}
