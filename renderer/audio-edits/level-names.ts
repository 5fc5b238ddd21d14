import type { Levels } from '@shared/model/levels';

export const LEVEL_NAMES: Record<keyof Levels, { name: string; unit: string }> = {
  integrated: { name: 'Integrated loudness', unit: 'LUFS' },
  range: { name: 'Loudness range', unit: 'LU' },
  maxMomentary: { name: 'Loudest moment (0.4 s)', unit: 'LUFS' },
  maxShortTerm: { name: 'Loudest short term (3 s)', unit: 'LUFS' },
  truePeak: { name: 'True peak', unit: 'dBTP' },
  peak: { name: 'Sample peak', unit: 'dBFS' },
};
