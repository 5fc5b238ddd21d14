import type { FrameRange } from '@shared/audio/spans';
import type { LoopDirection } from '@shared/document/model';
import { renderCrossfade, type Crossfade } from '@shared/dsp/crossfade';
import { measureLevels, measurePeak, type Levels } from '@shared/dsp/levels';
import { adviseOnLoop, type LoopAdvice } from '@shared/dsp/loop-points';
import { spectrogram, type SpectrogramView } from '@shared/dsp/spectrogram';
import type { Format } from '@shared/samples/format';
import { SourceStore } from '../files/source-store';
import type { PortableAudio } from './portable-audio';
import type { WithProgress } from './run-alone';
import { serveJobs } from './serve-jobs';

export interface PortableRecording extends PortableAudio {
  readonly format: Format;
}

const jobs = {
  measure: (job: PortableRecording & WithProgress & { peakOnly: boolean }): Levels =>
    (job.peakOnly ? measurePeak : measureLevels)(new SourceStore(job.table), job, (done) => (job.progress[0] = done)),

  advise: (job: PortableRecording & { loop: FrameRange; direction: LoopDirection }): LoopAdvice =>
    adviseOnLoop(new SourceStore(job.table), job, job.loop, job.direction),

  crossfade: (job: PortableRecording & { loop: FrameRange; length: number }): Crossfade =>
    renderCrossfade(new SourceStore(job.table), job, job.loop, job.length),

  spectrogram: (job: PortableRecording & { view: SpectrogramView }): Uint8ClampedArray =>
    spectrogram(new SourceStore(job.table), job, job.view),
};

export type AnalysisJobs = typeof jobs;

serveJobs(jobs);
