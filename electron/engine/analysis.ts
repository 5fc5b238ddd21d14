import { once } from 'node:events';
import type { Recording } from '@shared/audio/recording';
import { frameCount, wholeClip, type ClipSpan, type FrameRange, type Span } from '@shared/audio/spans';
import type { LoopDirection } from '@shared/document/model';
import type { Levels } from '@shared/dsp/levels';
import type { LoopAdvice } from '@shared/dsp/loop-points';
import { TILE_BINS } from '@shared/dsp/peak-tile';
import type { SpectrogramView } from '@shared/dsp/spectrogram';
import { samplePeak } from '@shared/dsp/true-peak';
import { toDecibels } from '@shared/numbers';
import type { SourceStore } from '../files/source-store';
import type { AnalysisJobs, PortableRecording } from './analysis.worker';
import { portableAudio } from './portable-audio';
import { runAlone, type TaskControls } from './run-alone';
import type { WaveformService } from './waveform';
import { WorkerPool } from './worker-pool';

/** Everything that reads samples on behalf of the audio edits, the loops and the spectrogram, off the main thread. */
export class AnalysisService {
  private readonly pool = new WorkerPool<AnalysisJobs>('analysis', 2);

  constructor(
    private readonly store: SourceStore,
    private readonly waveform: WaveformService,
  ) {}

  /** The sample peak alone. The waveform has already found it, except under a fade, where it only estimates. */
  async peak(recording: Recording, options: TaskControls = {}): Promise<Levels> {
    const { audio, format } = recording;
    const isSteady = (span: Span): boolean =>
      span.kind === 'silence' || span.ramps.every(({ from, to }) => from === to);
    const { signal = new AbortController().signal, onProgress } = options;
    // The scan belongs to the waveform, and goes on when this is cancelled.
    await Promise.race([this.waveform.scan(audio, (done) => onProgress?.(done)), once(signal, 'abort')]);
    signal.throwIfAborted();
    const steady = audio.filter(isSteady);
    const binFrames = 2 ** Math.ceil(Math.log2(Math.max(1, frameCount(steady) / TILE_BINS)));
    const { peaks, settled } = await this.waveform.tile(steady, format.channels, { binFrames, index: 0 });
    const known = toDecibels(samplePeak(Float64Array.from(peaks)));
    const isKnown = settled && known < Infinity;
    const rest = isKnown ? audio.filter((span) => !isSteady(span)) : audio;
    const measured = rest.length > 0 ? await this.inOwnThread({ audio: rest, format }, true, options) : {};
    const peak = Math.max(isKnown ? known : -Infinity, measured.peak ?? -Infinity);
    return { peak: peak > -Infinity ? peak : undefined };
  }

  measure(recording: Recording, options: TaskControls = {}): Promise<Levels> {
    return this.inOwnThread(recording, false, options);
  }

  adviseOnLoop(recording: Recording, loop: FrameRange, direction: LoopDirection): Promise<LoopAdvice> {
    return this.pool.run('advise', { ...this.portable(recording), loop, direction });
  }

  /** The samples to put in place of those from `start` on. They become a new source. */
  async crossfade(recording: Recording, loop: FrameRange, length: number): Promise<{ start: number; span: ClipSpan }> {
    const { start, bytes, frames, format } = await this.pool.run('crossfade', {
      ...this.portable(recording),
      loop,
      length,
    });
    return { start, span: wholeClip({ ...this.store.addBytes(bytes), frames, format }) };
  }

  spectrogram(recording: Recording, view: SpectrogramView): Promise<Uint8ClampedArray> {
    return this.pool.run('spectrogram', { ...this.portable(recording), view });
  }

  private inOwnThread(recording: Recording, peakOnly: boolean, options: TaskControls): Promise<Levels> {
    return runAlone<AnalysisJobs, Levels>('analysis', options, (pool, progress) =>
      pool.run('measure', { ...this.portable(recording), peakOnly, progress }),
    );
  }

  private portable({ audio, format }: Recording): PortableRecording {
    return { ...portableAudio(this.store, audio), format };
  }
}
