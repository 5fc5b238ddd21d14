import { withHeldLevels } from '@shared/audio/held-levels';
import { readExcerpt } from '@shared/audio/recording';
import { frameCount, sliceAudio } from '@shared/audio/spans';
import type { audioCalls } from '@shared/ipc/audio';
import type { Handlers } from '../app/requests';

export const audioHandlers: Handlers<typeof audioCalls> = {
  'audio.measure': ({ handle, job, range, peakOnly }, { sessions, jobs, analysis }) => {
    const { audio, format } = sessions.get(handle).sound;
    const part = { audio: sliceAudio(audio, range), format };
    return jobs.run(job, (controls) => analysis[peakOnly ? 'peak' : 'measure'](part, controls));
  },
  'audio.lend': ({ handle }, { sessions }) => sessions.lend(sessions.get(handle)),
  'audio.heldLevels': ({ handle }, { sessions, store }) => {
    const { audio, format } = sessions.get(handle).document;
    return withHeldLevels(store, audio, format.channels);
  },
  'audio.spectrogram': ({ handle, view }, { sessions, analysis }) =>
    analysis.spectrogram(sessions.get(handle).sound, view),

  'detect.envelope': ({ handle, job, range }, { sessions, jobs, analysis }) => {
    const { sound } = sessions.get(handle);
    const end = Math.min(range.end, frameCount(sound.audio));
    return jobs.run(job, (controls) => analysis.envelope(sound, { start: Math.min(range.start, end), end }, controls));
  },
  'detect.zeroCrossings': ({ handle, job, frames }, { sessions, jobs, analysis }) =>
    jobs.run(job, (controls) => analysis.zeroCrossings(sessions.get(handle).sound, frames, controls)),

  'loops.seam': ({ handle, loop, channel, reach }, { sessions, store }) => {
    const { sound } = sessions.get(handle);
    const around = (frame: number): Float64Array =>
      readExcerpt(store, sound, frame - reach, 2 * reach).filter(
        (_, index) => index % sound.format.channels === channel,
      );
    return { atStart: around(loop.start), atEnd: around(loop.end) };
  },
  'loops.advise': ({ handle, loop, direction }, { sessions, analysis }) =>
    analysis.adviseOnLoop(sessions.get(handle).sound, loop, direction),
  'loops.crossfade': async ({ handle, loop, length }, { sessions, analysis }) => {
    const session = sessions.get(handle);
    const crossfade = await analysis.crossfade(session.document, loop, length);
    session.sources.add(crossfade.span.clip.source);
    return crossfade;
  },
};
