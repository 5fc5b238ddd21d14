/** Loudness by ITU-R BS.1770 and EBU R128, with the loudness range of EBU Tech 3342. */
import { sumOf } from '../../base/numbers';
import type { Loudness } from '../../model/levels';
import { channelNames, USUAL_MASKS, type Format } from '../../samples/format';

export const STEPS_PER_SECOND = 10;
const MOMENTARY_STEPS = 4;
const SHORT_TERM_STEPS = 30;
const ABSOLUTE_GATE_LUFS = -70;
const INTEGRATED_GATE_LU = -10;
const RANGE_GATE_LU = -20;
/** Below this, the weighting filter's shelf is too near half the rate to be built. */
const LOWEST_RATE = 4000;

const SURROUND_WEIGHT = 1.41;
const SURROUNDS = new Set(['Lb', 'Rb', 'Cb', 'Ls', 'Rs', 'Tbl', 'Tbc', 'Tbr']);
/** A file that names no speakers is taken for 5.0, 5.1 or 7.1 if it has this many channels. */
const SURROUND_COUNTS = [5, 6, 8];

export function channelWeights(format: Format): number[] {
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
export function kWeighting(sampleRate: number): Float64Array {
  const q = 0.7071752369554196;
  const { k, a0, a1, a2 } = poles(1681.974450955533, q, sampleRate);
  const high = 10 ** (3.999843853973347 / 20);
  const band = (high ** 0.4996667741545416 * k) / q;
  const highPass = poles(38.13547087602444, 0.5003270373238773, sampleRate);
  const [b0, b1, b2] = [(high + band + k * k) / a0, (2 * (k * k - high)) / a0, (high - band + k * k) / a0];
  return Float64Array.of(b0, b1, b2, a1, a2, highPass.a1, highPass.a2);
}

export function stepStart(step: number, sampleRate: number): number {
  return Math.floor((step * sampleRate) / STEPS_PER_SECOND);
}

/** How many whole steps have their energy measured. */
export function stepsIn(frames: number, sampleRate: number): number {
  return sampleRate < LOWEST_RATE ? 0 : Math.ceil(((frames + 1) * STEPS_PER_SECOND) / sampleRate) - 1;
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

/** What audio with these weighted energies measures after a gain. */
export function loudnessOf(stepEnergies: Float64Array, sampleRate: number, gain = 1): Loudness {
  const powersOver = (steps: number): number[] =>
    Array.from({ length: stepEnergies.length - steps + 1 }, (_, first) => {
      let energy = 0;
      for (let step = first; step < first + steps; step++) energy += stepEnergies[step]!;
      return (energy * gain ** 2) / (stepStart(first + steps, sampleRate) - stepStart(first, sampleRate));
    });
  const momentary = powersOver(MOMENTARY_STEPS);
  const shortTerm = powersOver(SHORT_TERM_STEPS);
  const programme = gated(momentary, INTEGRATED_GATE_LU);
  const dynamics = gated(shortTerm, RANGE_GATE_LU);
  return {
    integrated: programme.length > 0 ? meanLufs(programme) : undefined,
    range: dynamics.length > 0 ? spread(dynamics) : undefined,
    maxMomentary: loudest(momentary),
    maxShortTerm: loudest(shortTerm),
  };
}
