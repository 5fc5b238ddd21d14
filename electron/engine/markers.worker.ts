import type { FrameRange } from '@shared/audio/spans';
import { measureEnvelope, type Envelope } from '@shared/dsp/detect/envelope';
import { nearestZeroCrossing } from '@shared/dsp/zero-crossing';
import { SourceStore } from '../files/source-store';
import type { PortableRecording } from './analysis.worker';
import type { WithProgress } from './run-alone';
import { serveJobs } from './serve-jobs';

type Job<Input> = PortableRecording & WithProgress & Input;

const jobs = {
  envelope: ({ table, audio, format, range, progress }: Job<{ range: FrameRange }>): Envelope =>
    measureEnvelope(new SourceStore(table), audio, format, range, (done) => (progress[0] = done)),

  zeroCrossings({ table, audio, format, frames, progress }: Job<{ frames: readonly number[] }>): number[] {
    const store = new SourceStore(table);
    return frames.map((frame, index) => {
      progress[0] = index / frames.length;
      return nearestZeroCrossing(store, audio, format, frame);
    });
  },
};

export type MarkerJobs = typeof jobs;

serveJobs(jobs);
