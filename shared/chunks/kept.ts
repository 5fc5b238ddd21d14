/** Chunks that we know by name, and keep as they are. */
import { ASPECTS, type Aspect } from '../model/document';
import type { PlainChunk } from './chunk-kind';

function kept(name: string, ids: readonly string[], dependsOn: readonly Aspect[] = ASPECTS): PlainChunk {
  return { role: 'kept', name, ids, dependsOn };
}

export const KEPT_CHUNKS: readonly PlainChunk[] = [
  kept('Dolby metadata', ['dbmd']),
  kept('Display title or icon', ['DISP'], []),
  { ...kept('MPEG audio details', ['mext'], ['samples']), isMeasured: true },
  kept('Pro Tools data', ['minf', 'elm1', 'regn', 'umid', 'DGDA']),
  kept('Waveform overview', ['ovwf'], ['samples']),
  kept('Logic waveform', ['LGWV'], ['samples']),
  kept('Soundminer data', ['SMED']),
];
