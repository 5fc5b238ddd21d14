/** The one gain that brings an export to its loudness, or to its ceiling if that comes first. */
import { Failure } from '../base/errors';
import { fromDecibels, largestMagnitude, toDecibels } from '../base/numbers';
import type { LevelSheet } from '../dsp/analysis/levels';
import { loudnessOf } from '../dsp/analysis/loudness';
import { USUAL_CEILING, type ExportOptions } from './options';

export type LevelTarget = Pick<ExportOptions, 'normalise' | 'loudness' | 'truePeak'>;

export interface Levelling {
  readonly gain: number;
  readonly notices: readonly string[];
}

/** The absolute gate lets other passages count at another gain, so the gain is found again from where it leads. */
const ROUNDS = 4;
/** A miss that no meter shows is not worth a word. */
const UNSEEN_LU = 0.05;

/** `undefined` if the level stays as it is. */
export function levelTargetOf({ normalise, loudness, truePeak }: ExportOptions): LevelTarget | undefined {
  const check = (level: number | undefined, what: string, lowest: number, unit: string): void => {
    if (level === undefined || (level <= 0 && level >= lowest)) return;
    throw new Failure('invalid', `${what} must be from ${lowest} to 0 ${unit}.`);
  };
  check(normalise, 'The peak to normalise to', -120, 'dBFS');
  check(loudness, 'The loudness', -60, 'LUFS');
  check(truePeak, 'The true-peak ceiling', -60, 'dBTP');
  if ((loudness ?? truePeak) === undefined) return normalise === undefined ? undefined : { normalise };
  if (normalise !== undefined) throw new Failure('invalid', 'Choose a peak to normalise to or a loudness, not both.');
  return { loudness, truePeak: truePeak ?? USUAL_CEILING };
}

export function levellingOf(sheet: LevelSheet, { loudness, truePeak = USUAL_CEILING }: LevelTarget): Levelling {
  const most = fromDecibels(truePeak) / largestMagnitude(sheet.truePeaks);
  const limited = {
    gain: Math.min(1, most),
    notices: most < 1 ? [`Turned down by ${(-toDecibels(most)).toFixed(1)} dB, to ${truePeak} dBTP.`] : [],
  };
  if (loudness === undefined) return limited;
  const loudnessAt = (gain: number): number | undefined =>
    loudnessOf(sheet.stepEnergies, sheet.format.sampleRate, gain).integrated;
  const highest = most < Infinity ? loudnessAt(most) : undefined;
  if (highest === undefined) {
    const notice = `The audio has no loudness to bring to ${loudness} LUFS: it is silent, under 0.4 s or under 4 kHz.`;
    return { ...limited, notices: [notice, ...limited.notices] };
  }
  if (highest < loudness - UNSEEN_LU) {
    const notice = `The ceiling of ${truePeak} dBTP came first: the loudness is ${highest.toFixed(1)} LUFS, not ${loudness}.`;
    return { gain: most, notices: [notice] };
  }
  let gain = most;
  for (let round = 0; round < ROUNDS; round++) gain *= fromDecibels(loudness - (loudnessAt(gain) ?? loudness));
  return { gain: Math.min(gain, most), notices: [] };
}
