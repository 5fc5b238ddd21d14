/** One pass over the audio that keeps all that detection needs, so that a threshold can move without reading again. */
import { readFrames } from '../../audio/read-frames';
import type { FrameRange, Span } from '../../audio/spans';
import { clamp, toDecibels } from '../../numbers';
import type { Sources } from '../../riff/source';
import type { Format } from '../../samples/format';
import { findOnsets, HOPS_AFTER, HOPS_BEFORE, type BandEnergies } from './onsets';

export interface Envelope {
  readonly range: FrameRange;
  readonly sampleRate: number;
  /** About a millisecond. */
  readonly hopFrames: number;
  /** The peak of each hop over all channels, as `levelStep` gives it. */
  readonly levels: Uint8Array;
  /** Every hop at which the sound rises at all suddenly, and by how many decibels. */
  readonly onsetHops: Uint32Array;
  readonly onsetRises: Float32Array;
}

const CROSSOVERS_HZ = [400, 3000] as const;
const BLOCK_SAMPLES = 2 ** 21;

/** Half decibels, with full scale at 255. */
export function levelStep(decibels: number): number {
  return clamp(Math.round(255 + 2 * decibels), 0, 255);
}

function measureHops(
  samples: Float32Array,
  format: Format,
  hopFrames: number,
): { peaks: Float32Array; bands: BandEnergies } {
  const { channels, sampleRate } = format;
  const hopSamples = hopFrames * channels;
  const hops = samples.length / hopSamples;
  const peaks = new Float32Array(hops);
  const [lows, mids, highs] = [new Float64Array(hops), new Float64Array(hops), new Float64Array(hops)];
  const [lowRate, midRate] = CROSSOVERS_HZ.map((hertz) => 1 - Math.exp((-2 * Math.PI * hertz) / sampleRate)) as [
    number,
    number,
  ];
  for (let channel = 0; channel < channels; channel++) {
    let [low, mid] = [0, 0];
    for (let hop = 0; hop < hops; hop++) {
      let peak = 0;
      let lowSum = 0;
      let midSum = 0;
      let highSum = 0;
      for (let index = hop * hopSamples + channel; index < (hop + 1) * hopSamples; index += channels) {
        const sample = samples[index]!;
        // A float file may hold NaN or infinity, which would stay in the filters for good.
        if (!Number.isFinite(sample)) continue;
        // The tiny term keeps the filters out of subnormal numbers, which are slow, as they decay in silence.
        low += lowRate * (sample - low) + 1e-20;
        mid += midRate * (sample - low - mid) + 1e-20;
        const high = sample - low - mid;
        lowSum += low * low;
        midSum += mid * mid;
        highSum += high * high;
        if (Math.abs(sample) > peak) peak = Math.abs(sample);
      }
      peaks[hop] = Math.max(peaks[hop]!, peak);
      lows[hop]! += lowSum / hopSamples;
      mids[hop]! += midSum / hopSamples;
      highs[hop]! += highSum / hopSamples;
    }
  }
  return { peaks, bands: [lows, mids, highs] };
}

/** Nothing is known of the time before the file. Taking it as typical lets a first hit count, but not mere noise. */
function fillPrehistory(bands: BandEnergies, hops: number): void {
  for (const band of bands) {
    const known = band.slice(hops, -HOPS_AFTER).sort();
    band.fill(known[known.length >> 1]!, 0, hops);
  }
}

export function measureEnvelope(
  sources: Sources,
  audio: readonly Span[],
  format: Format,
  range: FrameRange,
  onProgress?: (fraction: number) => void,
): Envelope {
  const { channels, sampleRate } = format;
  const hopFrames = Math.max(1, Math.round(sampleRate / 1000));
  const levels = new Uint8Array(Math.ceil((range.end - range.start) / hopFrames));
  const blockHops = clamp(Math.floor(BLOCK_SAMPLES / (hopFrames * channels)), 64, 4096);
  const buffer = new Float32Array((HOPS_BEFORE + blockHops + HOPS_AFTER) * hopFrames * channels);
  const [onsetHops, onsetRises]: [number[], number[]] = [[], []];
  for (let first = 0; first < levels.length; first += blockHops) {
    const hops = Math.min(blockHops, levels.length - first);
    const start = range.start + (first - HOPS_BEFORE) * hopFrames;
    const samples = buffer.subarray(0, (HOPS_BEFORE + hops + HOPS_AFTER) * hopFrames * channels);
    readFrames(sources, audio, channels, start, samples);
    const { peaks, bands } = measureHops(samples, format, hopFrames);
    if (start < 0) fillPrehistory(bands, Math.floor(-start / hopFrames));
    for (let hop = 0; hop < hops; hop++) levels[first + hop] = levelStep(toDecibels(peaks[HOPS_BEFORE + hop]!));
    for (const { hop, rise } of findOnsets(bands)) {
      onsetHops.push(clamp(first + hop - HOPS_BEFORE, 0, levels.length - 1));
      onsetRises.push(rise);
    }
    onProgress?.((first + hops) / levels.length);
  }
  return {
    range,
    sampleRate,
    hopFrames,
    levels,
    onsetHops: Uint32Array.from(onsetHops),
    onsetRises: Float32Array.from(onsetRises),
  };
}
