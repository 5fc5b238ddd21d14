/** The highest level between the samples as well as on them, by four times oversampling (ITU-R BS.1770, annex 2). */
import { sumOf } from '../../base/numbers';

const HALF_TAPS = 12;
const HISTORY = HALF_TAPS * 2 - 1;
const RUN_FRAMES = 64;

/** A Hann-windowed sinc. */
function tap(distance: number): number {
  const angle = Math.PI * distance;
  return (Math.sin(angle) / angle) * Math.cos(angle / (2 * HALF_TAPS)) ** 2;
}

// The filters for a quarter and three quarters of the way mirror each other, so they share an even and an odd part.
const OUTWARD = Array.from({ length: HALF_TAPS }, (_, index) => index);
const HALFWAY = Float64Array.from(OUTWARD, (index) => tap(index + 0.5));
const EVEN = Float64Array.from(OUTWARD, (index) => (tap(index + 0.25) + tap(index + 0.75)) / 2);
const ODD = Float64Array.from(OUTWARD, (index) => (tap(index + 0.25) - tap(index + 0.75)) / 2);
/** No point can exceed the samples around it by more than this, so quieter stretches need no filtering. */
const MOST_OVERSHOOT = 2 * sumOf(OUTWARD, (index) => Math.max(Math.abs(HALFWAY[index]!), Math.abs(EVEN[index]!)));

export function samplePeak(samples: Float64Array, start = 0, end = samples.length): number {
  let peak = 0;
  for (let index = start; index < end; index++) {
    const level = Math.abs(samples[index]!);
    if (level > peak) peak = level;
  }
  return peak;
}

/** The peak of the points in the middle of each window of taps that begins from `start` to `end`. */
function peakBetween(samples: Float64Array, start: number, end: number): number {
  let peak = 0;
  for (let right = start + HALF_TAPS; right < end + HALF_TAPS; right++) {
    let halfway = 0;
    let even = 0;
    let odd = 0;
    for (let index = 0; index < HALF_TAPS; index++) {
      const before = samples[right - 1 - index]!;
      const after = samples[right + index]!;
      halfway += HALFWAY[index]! * (before + after);
      even += EVEN[index]! * (before + after);
      odd += ODD[index]! * (before - after);
    }
    peak = Math.max(peak, Math.abs(samples[right]!), Math.abs(halfway), Math.abs(even) + Math.abs(odd));
  }
  return peak;
}

export class TruePeakMeter {
  private readonly histories: Float64Array[];
  private peak = 0;

  constructor(private readonly channels: number) {
    this.histories = Array.from({ length: channels }, () => new Float64Array(HISTORY));
  }

  /** Takes the next interleaved frames. */
  add(samples: Float64Array): void {
    const { channels } = this;
    const frames = samples.length / channels;
    const lane = new Float64Array(HISTORY + frames);
    this.histories.forEach((history, channel) => {
      lane.set(history);
      for (let frame = 0; frame < frames; frame++) lane[HISTORY + frame] = samples[frame * channels + channel]!;
      for (let start = 0; start < frames; start += RUN_FRAMES) {
        const end = Math.min(start + RUN_FRAMES, frames);
        if (samplePeak(lane, start, end + HISTORY) * MOST_OVERSHOOT <= this.peak) continue;
        this.peak = Math.max(this.peak, peakBetween(lane, start, end));
      }
      history.set(lane.subarray(frames));
    });
  }

  /** Ends the audio, and returns the peak as an amplitude. */
  finish(): number {
    this.add(new Float64Array(HISTORY * this.channels));
    return this.peak;
  }
}
