/** Loudness by ITU-R BS.1770 and EBU R128, with the loudness range of EBU Tech 3342. */
import { sumOf } from '../../base/numbers';
import type { Loudness } from '../../model/levels';
import { channelNames, USUAL_MASKS, type Format } from '../../samples/format';

const STEPS_PER_SECOND = 10;
const MOMENTARY_STEPS = 4;
const SHORT_TERM_STEPS = 30;
const ABSOLUTE_GATE_LUFS = -70;
const INTEGRATED_GATE_LU = -10;
const RANGE_GATE_LU = -20;
/** Below this, the weighting filter's shelf is too near half the rate to be built. */
const LOWEST_RATE = 4000;
/** Filter state this small is cleared: left to decay through silence, it would reach the slow denormal numbers. */
const NEGLIGIBLE = 1e-30;

const SURROUND_WEIGHT = 1.41;
const SURROUNDS = new Set(['Lb', 'Rb', 'Cb', 'Ls', 'Rs', 'Tbl', 'Tbc', 'Tbr']);
/** A file that names no speakers is taken for 5.0, 5.1 or 7.1 if it has this many channels. */
const SURROUND_COUNTS = [5, 6, 8];

function channelWeights(format: Format): number[] {
  const channelMask =
    format.channelMask || (SURROUND_COUNTS.includes(format.channels) ? USUAL_MASKS[format.channels]! : 0);
  return channelNames({ ...format, channelMask }).map((name) =>
    name === 'LFE' ? 0 : SURROUNDS.has(name) ? SURROUND_WEIGHT : 1,
  );
}

/** The denominator of a two-pole section, by the bilinear transform. */
function poles(hertz: number, q: number, sampleRate: number): { k: number; a0: number; a1: number; a2: number } {
  const k = Math.tan((Math.PI * hertz) / sampleRate);
  const a0 = 1 + k / q + k * k;
  return { k, a0, a1: (2 * (k * k - 1)) / a0, a2: (1 - k / q + k * k) / a0 };
}

/** A high shelf and then a high-pass. The constants give the standard's coefficients at 48 kHz, and its curve at any rate. */
class KWeighting {
  private readonly coefficients: readonly [number, number, number, number, number, number, number];
  private state: readonly [number, number, number, number] = [0, 0, 0, 0];

  constructor(sampleRate: number) {
    const q = 0.7071752369554196;
    const { k, a0, a1, a2 } = poles(1681.974450955533, q, sampleRate);
    const high = 10 ** (3.999843853973347 / 20);
    const band = (high ** 0.4996667741545416 * k) / q;
    const highPass = poles(38.13547087602444, 0.5003270373238773, sampleRate);
    const [b0, b1, b2] = [(high + band + k * k) / a0, (2 * (k * k - high)) / a0, (high - band + k * k) / a0];
    this.coefficients = [b0, b1, b2, a1, a2, highPass.a1, highPass.a2];
  }

  /** Filters every `stride`th sample from `first` on, and returns the sum of the squares. */
  energy(samples: Float64Array, first: number, stride: number): number {
    const [b0, b1, b2, a1, a2, c1, c2] = this.coefficients;
    let [s1, s2, t1, t2] = this.state;
    let sum = 0;
    for (let index = first; index < samples.length; index += stride) {
      const input = samples[index]!;
      const shelved = b0 * input + s1;
      s1 = b1 * input - a1 * shelved + s2;
      s2 = b2 * input - a2 * shelved;
      const output = shelved + t1;
      t1 = t2 - 2 * shelved - c1 * output;
      t2 = shelved - c2 * output;
      sum += output * output;
    }
    this.state = Math.hypot(s1, s2, t1, t2) < NEGLIGIBLE ? [0, 0, 0, 0] : [s1, s2, t1, t2];
    return sum;
  }
}

function toLufs(power: number): number {
  return -0.691 + 10 * Math.log10(power);
}

function meanLufs(powers: readonly number[]): number {
  return toLufs(sumOf(powers, (power) => power) / powers.length);
}

function gated(powers: readonly number[], relativeGate: number): number[] {
  const audible = powers.filter((power) => toLufs(power) > ABSOLUTE_GATE_LUFS);
  const gate = meanLufs(audible) + relativeGate;
  return audible.filter((power) => toLufs(power) > gate);
}

function loudest(powers: readonly number[]): number | undefined {
  const lufs = toLufs(powers.reduce((most, power) => Math.max(most, power), 0));
  return lufs > ABSOLUTE_GATE_LUFS ? lufs : undefined;
}

function spread(powers: number[]): number {
  powers.sort((a, b) => a - b);
  const percentile = (share: number): number => toLufs(powers[Math.max(0, Math.round(powers.length * share) - 1)]!);
  return percentile(0.95) - percentile(0.1);
}

/** Keeps one number for each tenth of a second, so a day of audio costs 7 MB. */
export class LoudnessMeter {
  private readonly channels: { weight: number; filter: KWeighting }[];
  private readonly stepEnergies: number[] = [];
  private energy = 0;
  private frames = 0;

  constructor(private readonly format: Format) {
    this.channels = channelWeights(format).map((weight) => ({ weight, filter: new KWeighting(format.sampleRate) }));
  }

  /** Takes the next interleaved frames. */
  add(samples: Float64Array): void {
    const { channels, sampleRate } = this.format;
    if (sampleRate < LOWEST_RATE) return;
    for (let at = 0; at < samples.length;) {
      const stepEnd = this.stepStart(this.stepEnergies.length + 1);
      const part = samples.subarray(at, at + (stepEnd - this.frames) * channels);
      this.channels.forEach(
        ({ weight, filter }, channel) => (this.energy += weight * filter.energy(part, channel, channels)),
      );
      at += part.length;
      this.frames += part.length / channels;
      if (this.frames < stepEnd) return;
      this.stepEnergies.push(this.energy);
      this.energy = 0;
    }
  }

  /** What the audio would measure after a gain. */
  result(gain = 1): Loudness {
    const momentary = this.powers(MOMENTARY_STEPS, gain);
    const shortTerm = this.powers(SHORT_TERM_STEPS, gain);
    const programme = gated(momentary, INTEGRATED_GATE_LU);
    const dynamics = gated(shortTerm, RANGE_GATE_LU);
    return {
      integrated: programme.length > 0 ? meanLufs(programme) : undefined,
      range: dynamics.length > 0 ? spread(dynamics) : undefined,
      maxMomentary: loudest(momentary),
      maxShortTerm: loudest(shortTerm),
    };
  }

  private stepStart(step: number): number {
    return Math.floor((step * this.format.sampleRate) / STEPS_PER_SECOND);
  }

  /** The mean power of every whole window of this many steps. */
  private powers(steps: number, gain: number): number[] {
    return Array.from({ length: this.stepEnergies.length - steps + 1 }, (_, first) => {
      const energy = sumOf(this.stepEnergies.slice(first, first + steps), (step) => step);
      return (energy * gain ** 2) / (this.stepStart(first + steps) - this.stepStart(first));
    });
  }
}
