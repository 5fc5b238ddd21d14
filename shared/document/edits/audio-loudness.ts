import type { WavDocument } from '../../model/document';
import type { Levels } from '../../model/levels';
import { setFields } from './fields';

/** The lowest figure that the fields may hold. */
const LOWEST = -99.99;

/** Stores the levels of the whole audio in `bext`. A figure that could not be measured is marked as not set. */
export function storeLoudness(document: WavDocument, levels: Levels): WavDocument {
  const stored = (level?: number): string => (level === undefined || level < LOWEST ? '' : level.toFixed(2));
  return setFields(document, {
    'bext.loudnessValue': stored(levels.integrated),
    'bext.loudnessRange': stored(levels.range),
    'bext.maxTruePeakLevel': stored(levels.truePeak),
    'bext.maxMomentaryLoudness': stored(levels.maxMomentary),
    'bext.maxShortTermLoudness': stored(levels.maxShortTerm),
  });
}
