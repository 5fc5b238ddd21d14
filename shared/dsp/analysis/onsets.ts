/** Sudden rises of energy in any band. All lengths are in hops of about a millisecond. */

/** For the low, middle and high band, the mean square of each hop. */
export type BandEnergies = readonly Float64Array[];

export interface Onset {
  readonly hop: number;
  /** In decibels over the loudest moment just before. */
  readonly rise: number;
}

/** Long enough to even out the ripple of a 60 Hz tone. */
const WINDOW = 8;
const WINDOWS_REMEMBERED = 4;
/** Of two rises this close, only the greater is an onset. */
export const RIVALS_WITHIN = 12;
/** -80 dB. Without it, dither after digital silence would be the greatest rise of all. */
const FLOOR = 1e-8;
/** A window holds few periods of the low band, so mere noise varies more there, and a rise counts 3 dB less. */
const BAND_WEIGHTS = [0.5, 1, 1];
export const LEAST_RISE = 3;

/** The margins that `findOnsets` needs around the hops it reports on; the first lets the band filters settle too. */
export const HOPS_BEFORE = WINDOW * (WINDOWS_REMEMBERED + 1) + RIVALS_WITHIN;
export const HOPS_AFTER = WINDOW + RIVALS_WITHIN;

function meanOf(band: Float64Array, start: number, end: number): number {
  let sum = 0;
  for (let hop = start; hop < end; hop++) sum += band[hop]!;
  return sum / (end - start) + FLOOR;
}

/** For each hop, the energy that follows it over the energy before it, in the band where that is greatest. */
function riseRatios(bands: BandEnergies): Float64Array {
  const ratios = new Float64Array(bands[0]!.length - WINDOW + 1);
  const means = new Float64Array(ratios.length);
  for (const [index, band] of bands.entries()) {
    const weight = BAND_WEIGHTS[index]!;
    for (let hop = 0; hop < means.length; hop++) means[hop] = meanOf(band, hop, hop + WINDOW);
    for (let hop = WINDOW * WINDOWS_REMEMBERED; hop < means.length; hop++) {
      let before = 0;
      for (let back = 1; back <= WINDOWS_REMEMBERED; back++) before = Math.max(before, means[hop - back * WINDOW]!);
      ratios[hop] = Math.max(ratios[hop]!, (weight * means[hop]!) / before);
    }
  }
  return ratios;
}

/** The hop near `rough` that best parts a quiet stretch from a loud one, by the likelihood of two noise levels. */
function changePoint(bands: BandEnergies, rough: number): number {
  const [start, end] = [rough - 3 * WINDOW, rough + WINDOW + 2];
  let [best, leastCost] = [rough, Infinity];
  for (let hop = rough - WINDOW; hop < rough + WINDOW; hop++) {
    let cost = 0;
    for (const band of bands) {
      const [before, after] = [meanOf(band, start, hop), meanOf(band, hop, end)];
      cost +=
        after > before
          ? (hop - start) * Math.log(before) + (end - hop) * Math.log(after)
          : (end - start) * Math.log(meanOf(band, start, end));
    }
    if (cost < leastCost) [best, leastCost] = [hop, cost];
  }
  return best;
}

export function findOnsets(bands: BandEnergies): Onset[] {
  const ratios = riseRatios(bands);
  const leastRatio = 10 ** (LEAST_RISE / 10);
  const onsets: Onset[] = [];
  for (let hop = HOPS_BEFORE; hop < bands[0]!.length - HOPS_AFTER; hop++) {
    const ratio = ratios[hop]!;
    if (ratio < leastRatio) continue;
    const rivals = ratios.subarray(hop - RIVALS_WITHIN, hop + RIVALS_WITHIN + 1);
    if (rivals.every((rival, index) => (index < RIVALS_WITHIN ? rival < ratio : rival <= ratio))) {
      onsets.push({ hop: changePoint(bands, hop), rise: 10 * Math.log10(ratio) });
    }
  }
  return onsets;
}
