import { hasSound } from '../app/conditions';
import type { Feature } from '../app/feature';
import { preferences, usePreferences } from '../app/preferences';
import { isSpectrogramOn, spectrogramLayer } from './spectrogram-layer';

const isLinear = (): boolean => preferences().spectrogramScale === 'linear';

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
    {
      id: 'view.linearFrequencies',
      label: 'Linear Frequency Scale',
      menu: 'View',
      group: 3,
      keys: ['Shift+S'],
      contexts: ['waveform'],
      global: true,
      checked: isLinear,
      run() {
        isSpectrogramOn.value = true;
        return usePreferences().set({ spectrogramScale: isLinear() ? 'mel' : 'linear' });
      },
    },
  ],
};
