import { once } from 'node:events';
import type { Recording } from '@shared/audio/recording';
import { frameCount, wholeClip, type ClipSpan, type FrameRange, type Span } from '@shared/audio/spans';
import { largestMagnitude, toDecibels } from '@shared/base/numbers';
import type { Envelope } from '@shared/dsp/analysis/envelope';
import type { LoopAdvice } from '@shared/dsp/analysis/loop-points';
import { tileOfAll } from '@shared/dsp/waveform/peak-tile';
import type { SpectrogramView } from '@shared/dsp/waveform/spectrogram';
import type { LoopDirection } from '@shared/model/document';
import type { Levels } from '@shared/model/levels';
import type { SourceStore } from '../files/source-store';
import type { AnalysisJobs } from '../engine/analysis.worker';
import { measureEnvelope, measureLevels, measurePeak } from '../engine/crew/measure';
import { portableAudio, type PortableRecording } from '../engine/portable-audio';
import { runAlone } from '../engine/run-alone';
import type { TaskControls } from '../engine/task';
import type { WaveformService } from '../engine/waveform';
import { WorkerPool } from '../engine/worker-pool';

/** Everything that reads samples on behalf of the audio edits, detection, the loops and the spectrogram, off the main thread. */
export class AnalysisService {
  private readonly pool = new WorkerPool<AnalysisJobs>('analysis', 2);

  constructor(
    private readonly store: SourceStore,
    private readonly waveform: WaveformService,
  ) {}

  /** The sample peak alone. The waveform has already found it, except under a fade, where it only estimates. */
  async peak(recording: Recording, controls: TaskControls = {}): Promise<Levels> {
    const { audio, format } = recording;
    const isSteady = (span: Span): boolean =>
      span.kind === 'silence' || span.ramps.every(({ from, to }) => from === to);
    const { signal = new AbortController().signal, onProgress } = controls;
    // The scan belongs to the waveform, and goes on when this is cancelled.
    await Promise.race([this.waveform.scan(audio, (done) => onProgress?.(done)), once(signal, 'abort')]);
    signal.throwIfAborted();
    const steady = audio.filter(isSteady);
    const { peaks, settled } = await this.waveform.tile(steady, format.channels, tileOfAll(frameCount(steady)));
    const known = toDecibels(largestMagnitude(peaks));
    const isKnown = settled && known < Infinity;
    const rest = isKnown ? audio.filter((span) => !isSteady(span)) : audio;
    const measured = rest.length > 0 ? await measurePeak(this.store, { audio: rest, format }, controls) : {};
    const peak = Math.max(isKnown ? known : -Infinity, measured.peak ?? -Infinity);
    return { peak: peak > -Infinity ? peak : undefined };
  }

  measure(recording: Recording, controls: TaskControls = {}): Promise<Levels> {
    return measureLevels(this.store, recording, controls);
  }

  envelope(recording: Recording, range: FrameRange, controls: TaskControls): Promise<Envelope> {
    return measureEnvelope(this.store, recording, range, { ...controls, hasOnsets: true });
  }

  zeroCrossings(recording: Recording, frames: readonly number[], controls: TaskControls): Promise<number[]> {
    return runAlone<AnalysisJobs, number[]>('analysis', controls, (pool, progress) =>
      pool.run('zeroCrossings', { ...this.portable(recording), progress, frames }),
    );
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

  private portable({ audio, format }: Recording): PortableRecording {
    return { ...portableAudio(this.store, audio), format };
  }
}
