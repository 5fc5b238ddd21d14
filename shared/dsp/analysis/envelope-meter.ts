/** Measures an envelope in segments on a fixed grid, so any thread may take any of them. */
import type { Recording } from '../../audio/recording';
import type { FrameRange } from '../../audio/spans';
import { clamp } from '../../base/numbers';
import { sharedArray } from '../../base/shared-array';
import type { Sources } from '../../riff/source';
import type { Format } from '../../samples/format';
import { SpanStage } from '../convert/span-stage';
import { BLOCK_SAMPLES, type Stage } from '../convert/stage';
import type { Address } from '../kernels/kernel-table';
import type { Workspace } from '../kernels/workspace';
import type { Envelope } from './envelope';
import { findOnsets, HOPS_AFTER, HOPS_BEFORE, RIVALS_WITHIN, type BandEnergies } from './onsets';
import { SEGMENT_SAMPLES } from './segments';

/** An envelope in the making. Each segment has room for as many onsets as it could have; a rise of 0 is none. */
export interface EnvelopeSheet extends Envelope {
  readonly segmentHops: number;
}

/** Rumble is left out: it swells and fades by itself. Each band is what a one-pole low-pass takes from the rest. */
const BAND_TOPS_HZ = { rumble: 80, low: 400, mid: 3000 };
const BANDS = 3;
const STATE_BYTES_PER_PAIR = 48;
/** The median that stands for the time before the file is taken from this many hops. */
const TYPICAL_HOPS = 4096;

/** Without onsets, which only transients need, it is filled in several times as fast. */
export function blankEnvelopeSheet(
  { sampleRate, channels }: Format,
  range: FrameRange,
  hasOnsets: boolean,
): EnvelopeSheet {
  const hopFrames = Math.max(1, Math.round(sampleRate / 1000));
  const hops = Math.ceil((range.end - range.start) / hopFrames);
  const segmentHops =
    clamp(Math.ceil(SEGMENT_SAMPLES / (hopFrames * channels * RIVALS_WITHIN)), 16, 4096) * RIVALS_WITHIN;
  const onsets = hasOnsets ? Math.ceil(hops / RIVALS_WITHIN) : 0;
  return {
    range,
    sampleRate,
    hopFrames,
    segmentHops,
    levels: sharedArray(Uint8Array, hops),
    onsetHops: sharedArray(Uint32Array, onsets),
    onsetRises: sharedArray(Float32Array, onsets),
  };
}

/** A copy in ordinary memory, which can be sent to a window. */
export function envelopeOf({ range, sampleRate, hopFrames, levels, onsetHops, onsetRises }: EnvelopeSheet): Envelope {
  return {
    range,
    sampleRate,
    hopFrames,
    levels: levels.slice(),
    onsetHops: onsetHops.filter((_, index) => onsetRises[index]! > 0),
    onsetRises: onsetRises.filter((rise) => rise > 0),
  };
}

/** Nothing is known of the time before the file. Taking it as typical lets a first hit count, but not mere noise. */
function fillPrehistory(bands: BandEnergies, hops: number): void {
  for (const band of bands) {
    const known = band.slice(hops, Math.min(band.length - HOPS_AFTER, hops + TYPICAL_HOPS)).sort();
    band.fill(known[known.length >> 1]!, 0, hops);
  }
}

/** Fills in a sheet. It takes over the workspace. */
export class EnvelopeMeter {
  private readonly stage: Stage;
  private readonly blockHops: number;
  private readonly stateBytes: number;
  private readonly at: Record<'block' | 'peaks' | 'steps' | 'bands' | 'rates' | 'states', Address>;

  constructor(
    private readonly workspace: Workspace,
    sources: Sources,
    { audio, format }: Recording,
    private readonly sheet: EnvelopeSheet,
  ) {
    const { channels, sampleRate } = format;
    const hops = HOPS_BEFORE + sheet.segmentHops + HOPS_AFTER;
    const rateAt = (hertz: number): number => 1 - Math.exp((-2 * Math.PI * hertz) / sampleRate);
    workspace.reset();
    this.stage = new SpanStage({ workspace, size: 4, blockSamples: BLOCK_SAMPLES }, sources, audio, channels, false);
    this.blockHops = Math.max(1, Math.floor(BLOCK_SAMPLES / (sheet.hopFrames * channels)));
    this.stateBytes = Math.ceil(channels / 2) * STATE_BYTES_PER_PAIR;
    this.at = {
      block: workspace.reserve(this.blockHops * sheet.hopFrames * channels * 4),
      peaks: workspace.reserve(hops * 4),
      steps: workspace.reserve(sheet.segmentHops),
      bands: workspace.reserve(BANDS * hops * 8),
      rates: workspace.keep(Float64Array.from(Object.values(BAND_TOPS_HZ), rateAt)),
      states: workspace.reserve(this.stateBytes),
    };
  }

  /** Takes a segment, in hops. */
  measure({ start, end }: FrameRange): void {
    const { at, stage, workspace, blockHops } = this;
    const { range, hopFrames, levels, onsetHops, onsetRises } = this.sheet;
    const hasOnsets = onsetHops.length > 0;
    const hops = HOPS_BEFORE + end - start + HOPS_AFTER;
    const firstFrame = range.start + (start - HOPS_BEFORE) * hopFrames;
    workspace.bytes(at.states, this.stateBytes).fill(0);
    workspace.bytes(at.bands, BANDS * hops * 8).fill(0);
    for (let hop = 0; hop < hops; hop += blockHops) {
      const count = Math.min(blockHops, hops - hop);
      const { channels } = stage;
      const { hopPeaks, addBandEnergies } = workspace.kernels;
      stage.read(firstFrame + hop * hopFrames, count * hopFrames, at.block);
      hopPeaks(at.block, count, hopFrames * channels, at.peaks + hop * 4);
      if (hasOnsets)
        addBandEnergies(at.block, count, hopFrames, channels, at.rates, at.states, at.bands + hop * 8, hops * 8);
    }
    workspace.kernels.levelSteps(at.peaks + HOPS_BEFORE * 4, end - start, at.steps);
    levels.set(workspace.bytes(at.steps, end - start), start);
    if (!hasOnsets) return;

    const bands = Array.from({ length: BANDS }, (_, band) => workspace.doubles(at.bands + band * hops * 8, hops));
    if (firstFrame < 0) fillPrehistory(bands, Math.floor(-firstFrame / hopFrames));
    findOnsets(bands).forEach(({ hop, rise }, index) => {
      onsetHops[start / RIVALS_WITHIN + index] = clamp(start + hop - HOPS_BEFORE, 0, levels.length - 1);
      onsetRises[start / RIVALS_WITHIN + index] = rise;
    });
  }
}
