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
