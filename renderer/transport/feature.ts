import type { TimeUnit } from '@shared/base/time';
import { hasFrames } from '../app/conditions';
import type { Action, Feature } from '../app/feature';
import { preferences, toggleOf, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { goTo, here, loopOrStop, playOrStop } from './commands';
import { LISTENING_ACTIONS } from './listening-actions';
import { usePlayback } from './playback';
import { TIME_UNITS } from './time-units';

const SKIP_SECONDS = 5;
const skip = (tab: Tab, direction: number): void =>
  goTo(tab, here(tab) + direction * SKIP_SECONDS * tab.document.format.sampleRate);

function unitAction([timeUnit, label]: readonly [TimeUnit, string]): Action {
  const checked = (): boolean => preferences().timeUnit === timeUnit;
  return {
    id: `view.unit.${timeUnit}`,
    label,
    menu: 'View',
    submenu: 'Time Unit',
    group: 7,
    global: true,
    checked,
    run: () => usePreferences().set({ timeUnit }),
  };
}

export const transportFeature: Feature = {
  actions: [
    {
      id: 'play.toggle',
      looks: true,
      label: 'Play or Stop',
      menu: 'Play',
      group: 1,
      keys: ['Space'],
      contexts: ['waveform', 'marker'],
      enabled: hasFrames,
      run: playOrStop,
    },
    {
      id: 'play.loop',
      looks: true,
      label: 'Loop the Selection',
      menu: 'Play',
      group: 1,
      keys: ['L'],
      contexts: ['waveform', 'marker'],
      enabled: hasFrames,
      checked: () => usePlayback().playing?.purpose === 'loop',
      run: loopOrStop,
    },
    {
      id: 'play.start',
      looks: true,
      label: 'Go to the Start',
      menu: 'Play',
      group: 2,
      keys: ['Home'],
      run: (tab: Tab) => goTo(tab, 0),
    },
    {
      id: 'play.end',
      looks: true,
      label: 'Go to the End',
      menu: 'Play',
      group: 2,
      keys: ['End'],
      run: (tab: Tab) => goTo(tab, tab.frames),
    },
    {
      id: 'play.back',
      looks: true,
      label: `Back ${SKIP_SECONDS} Seconds`,
      menu: 'Play',
      group: 2,
      keys: [','],
      run: (tab: Tab) => skip(tab, -1),
    },
    {
      id: 'play.forward',
      looks: true,
      label: `Forward ${SKIP_SECONDS} Seconds`,
      menu: 'Play',
      group: 2,
      keys: ['.'],
      run: (tab: Tab) => skip(tab, 1),
    },
    ...LISTENING_ACTIONS,
    { ...toggleOf('follow'), id: 'play.follow', label: 'Follow the Playhead', menu: 'Play', group: 5 },
    ...TIME_UNITS.map(unitAction),
  ],
};
