import type { FrameRange } from '@shared/audio/spans';
import { adviseOnLoop, type LoopAdvice } from '@shared/dsp/analysis/loop-points';
import { nearestZeroCrossing } from '@shared/dsp/analysis/zero-crossing';
import { renderCrossfade, type Crossfade } from '@shared/dsp/convert/crossfade';
import { spectrogram, type SpectrogramView } from '@shared/dsp/waveform/spectrogram';
import type { LoopDirection } from '@shared/model/document';
import { SourceStore } from '../files/source-store';
import type { PortableRecording } from './portable-audio';
import type { WithProgress } from './run-alone';
import { serveJobs } from './serve-jobs';

const jobs = {
  zeroCrossings(job: PortableRecording & WithProgress & { frames: readonly number[] }): number[] {
    const store = new SourceStore(job.table);
    return job.frames.map((frame, index) => {
      job.progress[0] = index / job.frames.length;
      return nearestZeroCrossing(store, job, frame);
    });
  },

  advise: (job: PortableRecording & { loop: FrameRange; direction: LoopDirection }): LoopAdvice =>
    adviseOnLoop(new SourceStore(job.table), job, job.loop, job.direction),

  crossfade: (job: PortableRecording & { loop: FrameRange; length: number }): Crossfade =>
    renderCrossfade(new SourceStore(job.table), job, job.loop, job.length),

  spectrogram: (job: PortableRecording & { view: SpectrogramView }): Uint8ClampedArray =>
    spectrogram(new SourceStore(job.table), job, job.view),
};

export type AnalysisJobs = typeof jobs;

serveJobs(jobs);
