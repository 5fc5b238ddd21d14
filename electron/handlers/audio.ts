import { withHeldLevels } from '@shared/audio/held-levels';
import { readExcerpt } from '@shared/audio/recording';
import { sliceAudio } from '@shared/audio/spans';
import type { audioCalls } from '@shared/ipc/audio';
import type { AppContext } from '../app/context';
import type { Handlers } from '../app/requests';
import { AnalysisService } from '../engine/analysis';

let service: AnalysisService | undefined;

function analysis({ store, waveform }: AppContext): AnalysisService {
  return (service ??= new AnalysisService(store, waveform));
}

export const audioHandlers: Handlers<typeof audioCalls> = {
  'audio.measure': ({ handle, job, range, peakOnly }, context) => {
    const { audio, format } = context.sessions.get(handle).document;
    const part = { audio: sliceAudio(audio, range), format };
    return context.jobs.run(job, (controls) => analysis(context)[peakOnly ? 'peak' : 'measure'](part, controls));
  },
  'audio.lend': ({ handle }, { sessions }) => sessions.lend(sessions.get(handle)),
  'audio.heldLevels': ({ handle }, { sessions, store }) => {
    const { audio, format } = sessions.get(handle).document;
    return withHeldLevels(store, audio, format.channels);
  },
  'audio.spectrogram': ({ handle, view }, context) =>
    analysis(context).spectrogram(context.sessions.get(handle).document, view),

  'loops.seam': ({ handle, loop, channel, reach }, { sessions, store }) => {
    const { document } = sessions.get(handle);
    const around = (frame: number): Float64Array =>
      readExcerpt(store, document, frame - reach, 2 * reach).filter(
        (_, index) => index % document.format.channels === channel,
      );
    return { atStart: around(loop.start), atEnd: around(loop.end) };
  },
  'loops.advise': ({ handle, loop, direction }, context) =>
    analysis(context).adviseOnLoop(context.sessions.get(handle).document, loop, direction),
  'loops.crossfade': async ({ handle, loop, length }, context) => {
    const session = context.sessions.get(handle);
    const crossfade = await analysis(context).crossfade(session.document, loop, length);
    session.sources.add(crossfade.span.clip.source);
    return crossfade;
  },
};
