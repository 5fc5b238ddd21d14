/**
 * Changes speed and keeps pitch, by waveform-similarity overlap-add: short grains of the input are laid at an even
 * spacing, each shifted a little so that its waveform continues the one before. Speech stays crisp, as no phase is smeared.
 */
import { silentStereo, type Signal, type Stereo } from './signal';

/** From one grain to the next; a grain is twice as long. */
const HOP_SECONDS = 0.012;
/** How far a grain may shift each way: half a period of the deepest voice. */
const SHIFT_SECONDS = 0.007;
/** The shift is first sought at about this rate, and then refined. */
const COARSE_RATE = 12_000;
/**
 * An attack is a slice with `ratio` times the energy of any in the `before` slices before it, which span a period of any
 * voice. The last `rising` of those may be part of it.
 */
const ATTACK = { sliceSeconds: 0.001, before: 30, rising: 2, ratio: 8, leastApartInHops: 6 };

/** A run of the input, whose first frame is `start`. */
interface Excerpt {
  readonly start: number;
  readonly sides: Stereo;
}

export class Stretcher implements Signal {
  private readonly hop: number;
  private readonly shift: number;
  private readonly slice: number;
  private readonly stride: number;
  private readonly rise: Float32Array;
  /** The input frame in the middle of each grain, from grain `firstGrain` on. Grain n has its middle at n hops. */
  private readonly middles = [0];
  private firstGrain = 0;
  private lastAttack = -Infinity;

  constructor(
    private readonly input: Signal,
    sampleRate: number,
    private readonly speed: number,
  ) {
    const hop = (this.hop = Math.round(sampleRate * HOP_SECONDS));
    this.shift = Math.round(sampleRate * SHIFT_SECONDS);
    this.slice = Math.round(sampleRate * ATTACK.sliceSeconds);
    this.stride = Math.ceil(sampleRate / COARSE_RATE);
    this.rise = Float32Array.from({ length: hop }, (_, frame) => Math.sin((Math.PI * frame) / (2 * hop)) ** 2);
  }

  read(from: number, frames: number): Stereo {
    const { hop, speed, middles, rise } = this;
    const [first, last] = [Math.floor(from / hop), Math.floor((from + frames - 1) / hop) + 1];
    const margin = Math.ceil(hop * (speed + 3)) + 2 * this.shift + (ATTACK.before + 2) * this.slice;
    const start = Math.floor(first * hop * speed) - margin;
    const excerpt = { start, sides: this.input.read(start, Math.ceil((last - first) * hop * speed) + 2 * margin) };
    while (this.firstGrain + middles.length <= last) middles.push(this.nextMiddle(excerpt));
    middles.splice(0, first - this.firstGrain);
    this.firstGrain = first;

    const out = silentStereo(frames);
    excerpt.sides.forEach((samples, side) => {
      for (let frame = 0; frame < frames; frame++) {
        const grain = Math.floor((from + frame) / hop) - first;
        const within = (from + frame) % hop;
        const fading = samples[middles[grain]! - start + within]!;
        const rising = samples[middles[grain + 1]! - start + within - hop]!;
        out[side]![frame] = fading + (rising - fading) * rise[within]!;
      }
    });
    return out;
  }

  playedAt(frame: number): number {
    return this.input.playedAt(frame * this.speed);
  }

  /**
   * The two grains over an attack are one unbroken piece of the input, placed so that it sounds exactly on time, and no
   * other grain holds it. Otherwise a click or a consonant would be lost, or said twice.
   */
  private nextMiddle(excerpt: Excerpt): number {
    const { hop, shift, speed, middles, lastAttack } = this;
    const previous = middles.at(-1)!;
    const grain = this.firstGrain + middles.length;
    const [due, nextDue] = [Math.round(grain * hop * speed), Math.round((grain + 1) * hop * speed)];
    if (lastAttack >= Math.round((grain - 1) * hop * speed)) return previous + hop;
    const clear = hop + ATTACK.rising * this.slice;
    const sought = Math.max(due, lastAttack + ATTACK.leastApartInHops * hop);
    const attack = this.findAttack(excerpt, sought, Math.max(nextDue, due + shift + clear));
    if (attack < nextDue) return (this.lastAttack = attack) - Math.round((attack - due) / speed);
    const latest = Math.min(Math.max(due + shift, lastAttack + clear + 2 * shift), attack - clear);
    return this.bestFit(excerpt, previous, latest - 2 * shift, latest);
  }

  /** The start of the first attack in a range, or else infinity. */
  private findAttack({ start, sides: [left, right] }: Excerpt, from: number, to: number): number {
    const { slice } = this;
    const energies: number[] = [];
    for (let at = (Math.ceil(from / slice) - ATTACK.before) * slice; at < to; at += slice) {
      let energy = 0;
      for (let frame = at - start; frame < at - start + slice; frame++)
        energy += left[frame]! ** 2 + right[frame]! ** 2;
      const isJudged = energies.length >= ATTACK.before;
      if (isJudged && energy > ATTACK.ratio * Math.max(...energies.slice(-ATTACK.before, -ATTACK.rising))) return at;
      energies.push(energy);
    }
    return Infinity;
  }

  /** The middle whose grain begins most like the way that the grain at `previous` ends. */
  private bestFit(
    { start, sides: [left, right] }: Excerpt,
    previous: number,
    earliest: number,
    latest: number,
  ): number {
    const { hop, stride } = this;
    if (previous + hop >= earliest && previous + hop <= latest) return previous + hop;
    const search = (from: number, to: number, step: number): number => {
      let best = { middle: from, likeness: -Infinity };
      for (let middle = from; middle <= to; middle += step) {
        let product = 0;
        let energy = Number.MIN_VALUE;
        for (let old = previous - start, at = middle - hop - start; at < middle - start; old += step, at += step) {
          product += left[old]! * left[at]! + right[old]! * right[at]!;
          energy += left[at]! ** 2 + right[at]! ** 2;
        }
        const likeness = product / Math.sqrt(energy);
        if (likeness > best.likeness) best = { middle, likeness };
      }
      return best.middle;
    };
    const rough = search(earliest, latest, stride);
    return search(Math.max(earliest, rough - stride), Math.min(latest, rough + stride), 1);
  }
}
