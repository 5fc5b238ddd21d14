import { canDecode } from '@shared/export/channels';
import { DECODING_NAMES, DECODINGS } from '@shared/export/options';
import type { Action, FileAction } from '../app/feature';
import { isFocusIn } from '../app/focus';
import {
  hearAll,
  resetListening,
  setVolume,
  stepSolo,
  stepSpeed,
  toggleChannel,
  useListening,
  volumeOf,
} from './listening';

const VOLUME_STEP_DB = 3;
const KEYED_CHANNELS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

type Row = Omit<FileAction, 'id' | 'label' | 'keys'>;

function row(name: string, label: string, key: string | undefined, rest: Row): FileAction {
  return { id: `play.${name}`, label, keys: key ? [key] : [], menu: 'Play', looks: true, ...rest };
}

function toggle(name: 'keepsPitch' | 'skipsSilence'): Pick<Row, 'checked' | 'run'> {
  return { checked: () => useListening()[name], run: () => (useListening()[name] = !useListening()[name]) };
}

const SPEED = { group: 3 };
const VOLUME = { group: 4 };
const CHANNELS = {
  group: 4.5,
  submenu: 'Channels',
  enabled: (tab) => tab.document.format.channels > 1,
} satisfies Partial<Row>;
/** Elsewhere the arrows scroll. */
const ON_THE_WAVEFORM = { claimsKey: () => isFocusIn('waveform') };

function channelRows(set: 'soloed' | 'muted', verb: string, modifiers: string): FileAction[] {
  return KEYED_CHANNELS.map((number) =>
    row(`${set}.${number}`, `${verb} Channel ${number}`, `${modifiers}+${number}`, {
      group: 4.6,
      submenu: verb,
      series: `${verb} a Channel`,
      enabled: (tab) => tab.document.format.channels >= Math.max(2, number),
      checked: (tab) => tab[set].has(number - 1),
      run: (tab) => toggleChannel(tab, set, number - 1),
    }),
  );
}

export const LISTENING_ACTIONS: readonly Action[] = [
  row('faster', 'Faster', '>', { ...SPEED, run: () => stepSpeed(1) }),
  row('slower', 'Slower', '<', { ...SPEED, run: () => stepSpeed(-1) }),
  row('normalSpeed', 'Normal Speed', '0', { ...SPEED, run: () => (useListening().speed = 1) }),
  row('keepPitch', 'Keep the Pitch', undefined, { ...SPEED, ...toggle('keepsPitch') }),
  row('skipSilence', 'Skip Silence', 'K', { ...SPEED, ...toggle('skipsSilence') }),
  row('louder', 'Volume Up', 'Mod+Up', { ...VOLUME, run: (tab) => setVolume(tab, volumeOf(tab) + VOLUME_STEP_DB) }),
  row('quieter', 'Volume Down', 'Mod+Down', {
    ...VOLUME,
    run: (tab) => setVolume(tab, volumeOf(tab) - VOLUME_STEP_DB),
  }),
  row('soloNext', 'Solo the Next Channel', 'Down', { ...CHANNELS, ...ON_THE_WAVEFORM, run: (tab) => stepSolo(tab, 1) }),
  row('soloPrevious', 'Solo the Previous Channel', 'Up', {
    ...CHANNELS,
    ...ON_THE_WAVEFORM,
    run: (tab) => stepSolo(tab, -1),
  }),
  row('hearAll', 'Hear All Channels', 'Alt+0', { ...CHANNELS, run: hearAll }),
  ...DECODINGS.map((decoding) =>
    row(`decode.${decoding}`, `Decode ${DECODING_NAMES[decoding]}`, undefined, {
      ...CHANNELS,
      enabled: (tab) => canDecode(decoding, tab.document.format.channels),
      checked: (tab) => tab.decoding === decoding,
      run: (tab) => (tab.decoding = tab.decoding === decoding ? undefined : decoding),
    }),
  ),
  ...channelRows('soloed', 'Solo', 'Alt'),
  ...channelRows('muted', 'Mute', 'Alt+Shift'),
  row('reset', 'Reset Listening', undefined, { group: 4.7, run: resetListening }),
];
