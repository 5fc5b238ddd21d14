import { hasSound } from '../app/conditions';
import type { Feature } from '../app/feature';
import { isSpectrogramOn, spectrogramLayer } from './spectrogram-layer';

export const spectrogramFeature: Feature = {
  layers: [spectrogramLayer],
  actions: [
    {
      id: 'view.spectrogram',
      looks: true,
      label: 'Spectrogram',
      menu: 'View',
      group: 3,
      keys: ['S'],
      contexts: ['waveform'],
      enabled: hasSound,
      checked: () => isSpectrogramOn.value,
      run: () => (isSpectrogramOn.value = !isSpectrogramOn.value),
    },
  ],
};
