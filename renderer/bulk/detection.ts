import { reactive } from 'vue';
import type { FrameRange } from '@shared/audio/spans';
import { detectGrid, detectSilence, detectTransients } from '@shared/dsp/analysis/detect';
import { DEFAULT_SILENCE, DEFAULT_TRANSIENTS, type DetectionMethod } from '@shared/dsp/analysis/detect-settings';
import type { Envelope } from '@shared/dsp/analysis/envelope';

/** The dialog's settings, kept from one use to the next. */
export const form = reactive({
  method: 'silence' as DetectionMethod,
  silence: { ...DEFAULT_SILENCE },
  transients: { ...DEFAULT_TRANSIENTS },
  gridBy: 'count' as 'count' | 'interval' | 'tempo',
  count: 16,
  intervalSeconds: 10,
  tempo: 120,
  beats: 4,
  shape: 'points' as 'points' | 'regions',
  /** Empty for the method's own. */
  pattern: '',
});

/** Nothing until the envelope is there, unless the method needs none. */
export function detectByForm(range: FrameRange, sampleRate: number, envelope?: Envelope): FrameRange[] | undefined {
  const asRegions = form.shape === 'regions';
  if (form.method === 'silence') return envelope && detectSilence(envelope, { ...form.silence });
  if (form.method === 'transients') return envelope && detectTransients(envelope, { ...form.transients }, asRegions);
  const { count, intervalSeconds, tempo, beats } = form;
  const grids = { count: { count: Math.round(count) }, interval: { intervalSeconds }, tempo: { tempo, beats } };
  return detectGrid(range, sampleRate, grids[form.gridBy], asRegions);
}
