import { TIMECODE_RATE_NAMES, type TimecodeRate, type TimeUnit } from '@shared/base/time';
import { call } from '../app/bridge';
import { hasFrames } from '../app/conditions';
import type { Action, Feature } from '../app/feature';
import { preferences, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { openDialog } from '../widgets/dialogs';
import { goTo, here, loopOrStop, playOrStop } from './commands';
import DeviceDialog from './DeviceDialog.vue';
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

function rateAction(timecodeRate: TimecodeRate): Action {
  return {
    id: `view.rate.${timecodeRate}`,
    label: timecodeRate,
    menu: 'View',
    submenu: 'Default Timecode Rate',
    group: 7,
    global: true,
    checked: () => preferences().timecodeRate === timecodeRate,
    run: () => usePreferences().set({ timecodeRate }),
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
    {
      id: 'play.follow',
      label: 'Follow the Playhead',
      menu: 'Play',
      group: 3,
      global: true,
      checked: () => preferences().follow,
      run: () => usePreferences().set({ follow: !preferences().follow }),
    },
    {
      id: 'play.device',
      label: 'Output Device…',
      menu: 'Play',
      group: 3,
      global: true,
      run: async () => openDialog(DeviceDialog, { devices: await call('playback.devices', {}) }),
    },
    ...TIME_UNITS.map(unitAction),
    ...TIMECODE_RATE_NAMES.map(rateAction),
  ],
};
