export const DETECTION_METHODS = ['silence', 'transients', 'grid'] as const;
export type DetectionMethod = (typeof DETECTION_METHODS)[number];

/** A region over each sound, a point where each begins, or a region over each silence. */
export const SILENCE_MARKS = ['sounds', 'starts', 'silences'] as const;

export interface SilenceSettings {
  /** A peak at or below this level is silent. */
  readonly thresholdDb: number;
  readonly minSilenceSeconds: number;
  readonly minSoundSeconds: number;
  /** Kept on both sides of a sound. */
  readonly paddingSeconds: number;
  readonly mark: (typeof SILENCE_MARKS)[number];
}

export interface TransientSettings {
  /** How far the sound must rise over what came just before. */
  readonly riseDb: number;
  readonly minGapSeconds: number;
}

export type Grid =
  | { readonly count: number }
  | { readonly intervalSeconds: number }
  | { readonly tempo: number; readonly beats: number };

export const DEFAULT_SILENCE: SilenceSettings = {
  thresholdDb: -40,
  minSilenceSeconds: 0.3,
  minSoundSeconds: 0.02,
  paddingSeconds: 0,
  mark: 'sounds',
};

export const DEFAULT_TRANSIENTS: TransientSettings = { riseDb: 7, minGapSeconds: 0.05 };

export function defaultLabelPattern(method: DetectionMethod, mark: SilenceSettings['mark']): string {
  const noun = { silence: mark === 'silences' ? 'Silence' : 'Sound', transients: 'Hit', grid: 'Part' }[method];
  return `${noun} {n}`;
}
