import { nearestZeroCrossing } from '@shared/dsp/zero-crossing';
import { listDevices } from '../playback/output';
import type { ShellHandlers } from './shell-handlers';

export const soundHandlers: ShellHandlers<'waveform' | 'playback'> = {
  'waveform.tile': ({ handle, address }, { sessions, waveform }) => {
    const { audio, format } = sessions.get(handle).document;
    return waveform.tile(audio, format.channels, address);
  },
  'waveform.zeroCrossings': ({ handle, frames }, { sessions, store }) => {
    const { audio, format } = sessions.get(handle).document;
    return frames.map((frame) => nearestZeroCrossing(store, audio, format, frame));
  },
  'playback.start': ({ handle, run, program }, { sessions, player, settings }) =>
    player.start(run, sessions.get(handle).document, program, settings.value.preferences.device),
  'playback.stop': (_input, { player }) => player.stop(),
  'playback.devices': async () => [...new Set((await listDevices()).map(({ label }) => label))],
};
