/** One pass over the audio that keeps all that detection needs, so that a threshold can move without reading again. */
import { readFrames } from '../../audio/read-frames';
import type { Recording } from '../../audio/recording';
import type { FrameRange } from '../../audio/spans';
import { clamp, toDecibels } from '../../base/numbers';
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

/** Rumble is left out: it swells and fades by itself. */
const BAND_TOPS_HZ = { rumble: 80, low: 400, mid: 3000 };
const BLOCK_SAMPLES = 2 ** 21;

/** Half decibels, with full scale at 255. */
export function levelStep(decibels: number): number {
  return clamp(Math.round(255 + 2 * decibels), 0, 255);
}

interface Hops {
  readonly peaks: Float32Array;
  readonly bands: BandEnergies;
}

/** Adds one channel to the hops. Each band is what a one-pole low-pass takes from what the bands below have left. */
function addChannel(
  samples: Float32Array,
  { channels, sampleRate }: Format,
  channel: number,
  { peaks, bands }: Hops,
): void {
  const rateAt = (hertz: number): number => 1 - Math.exp((-2 * Math.PI * hertz) / sampleRate);
  const rumbleRate = rateAt(BAND_TOPS_HZ.rumble);
  const lowRate = rateAt(BAND_TOPS_HZ.low);
  const midRate = rateAt(BAND_TOPS_HZ.mid);
  const hopSamples = (samples.length / peaks.length) | 0;
  let rumble = 0;
  let low = 0;
  let mid = 0;
  for (let hop = 0; hop < peaks.length; hop++) {
    let peak = peaks[hop]!;
    let lowSum = 0;
    let midSum = 0;
    let highSum = 0;
    for (let index = hop * hopSamples + channel, end = (hop + 1) * hopSamples; index < end; index += channels) {
      const sample = samples[index]!;
      const level = Math.abs(sample);
      // A float file may hold NaN or infinity, which would stay in the filters for good.
      if (!(level < Infinity)) continue;
      if (level > peak) peak = level;
      // The tiny term keeps the filters out of subnormal numbers, which are slow, as they decay in silence.
      rumble += rumbleRate * (sample - rumble) + 1e-20;
      low += lowRate * (sample - rumble - low) + 1e-20;
      mid += midRate * (sample - rumble - low - mid) + 1e-20;
      const high = sample - rumble - low - mid;
      lowSum += low * low;
      midSum += mid * mid;
      highSum += high * high;
    }
    peaks[hop] = peak;
    bands[0]![hop]! += lowSum / hopSamples;
    bands[1]![hop]! += midSum / hopSamples;
    bands[2]![hop]! += highSum / hopSamples;
  }
}

function measureHops(samples: Float32Array, format: Format, hopFrames: number): Hops {
  const length = samples.length / (hopFrames * format.channels);
  const hops = { peaks: new Float32Array(length), bands: Array.from({ length: 3 }, () => new Float64Array(length)) };
  for (let channel = 0; channel < format.channels; channel++) addChannel(samples, format, channel, hops);
  return hops;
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
  { audio, format }: Recording,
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
