import { nearestZeroCrossing } from '@shared/dsp/analysis/zero-crossing';
import type { soundCalls } from '@shared/ipc/sound';
import type { Handlers } from '../app/requests';
import { listDevices } from '../playback/output';

export const soundHandlers: Handlers<typeof soundCalls> = {
  'waveform.tile': ({ handle, address }, { sessions, waveform }) => {
    const { audio, format } = sessions.get(handle).sound;
    return waveform.tile(audio, format.channels, address);
  },
  'waveform.zeroCrossings': ({ handle, frames }, { sessions, store }) => {
    const { sound } = sessions.get(handle);
    return frames.map((frame) => nearestZeroCrossing(store, sound, frame));
  },
  'playback.start': ({ handle, run, program, monitor }, { sessions, player, settings }) =>
    player.start(run, sessions.get(handle).sound, program, monitor, settings.value.preferences.device),
  'playback.listen': ({ monitor }, { player }) => player.listen(monitor),
  'playback.stop': (_input, { player }) => player.stop(),
  'playback.devices': async () => [...new Set((await listDevices()).map(({ label }) => label))],
};
