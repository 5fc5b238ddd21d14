/** Left and right. */
export type Stereo = readonly [Float32Array, Float32Array];

/** One step on the way from a program to the speakers. */
export interface Signal {
  /** Where a step keeps a history, each read may overlap the last, but neither starts earlier nor leaves a gap. */
  read(from: number, frames: number): Stereo;
  /** How far into the program a frame that has been read lies. */
  playedAt(frame: number): number;
}

export function bothSides(make: (side: 0 | 1) => Float32Array): Stereo {
  return [make(0), make(1)];
}

export function silentStereo(frames: number): Stereo {
  return bothSides(() => new Float32Array(frames));
}
