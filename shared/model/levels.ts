/** A figure is absent when the audio is too quiet or too short to have it. */
export interface Loudness {
  /** LUFS. */
  readonly integrated?: number;
  /** LU. */
  readonly range?: number;
  readonly maxMomentary?: number;
  readonly maxShortTerm?: number;
}

/** Digital silence has no peak. */
export interface Levels extends Loudness {
  /** dBFS. */
  readonly peak?: number;
  /** dBTP. */
  readonly truePeak?: number;
}

export const LEVEL_NAMES: Record<keyof Levels, { name: string; unit: string }> = {
  integrated: { name: 'Integrated loudness', unit: 'LUFS' },
  range: { name: 'Loudness range', unit: 'LU' },
  maxMomentary: { name: 'Loudest moment (0.4 s)', unit: 'LUFS' },
  maxShortTerm: { name: 'Loudest short term (3 s)', unit: 'LUFS' },
  truePeak: { name: 'True peak', unit: 'dBTP' },
  peak: { name: 'Sample peak', unit: 'dBFS' },
};
