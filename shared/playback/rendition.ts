/** A program as it is heard: mixed to stereo, rid of its pauses, brought to its speed and rate, and turned up or down. */
import type { Recording } from '../audio/recording';
import { clamp, fromDecibels } from '../base/numbers';
import type { Sources } from '../riff/source';
import { resampled } from './interpolator';
import { monitorMix, SLOWEST_WITH_PITCH, VOLUMES, type Monitor } from './monitor';
import { PeakLog } from './peak-log';
import type { Program } from './program';
import { readProgram } from './read-program';
import { bothSides, type Signal, type Stereo } from './signal';
import { SilenceSkipper } from './skip-silence';
import { Stretcher } from './stretcher';

const METER_SECONDS = 0.01;
/** What one leap over silence may read: about a millisecond's work. */
const LEAP_SAMPLES = 2 ** 17;

export interface Performance {
  readonly sources: Sources;
  readonly recording: Recording;
  readonly program: Program;
}

/** Peaks, where 1 is full scale. */
export interface HeardLevels {
  /** Of each of the file's channels, heard or not. */
  readonly channels: readonly number[];
  /** Of left and right, at the monitor's volume. Above 1 they were clipped. */
  readonly output: readonly number[];
}

function mixed({ sources, recording, program }: Performance, monitor: Monitor, start: number, log: PeakLog): Signal {
  const { audio, format } = recording;
  const { channels } = format;
  const mix = monitorMix(format, monitor);
  return {
    playedAt: (frame) => start + frame,
    read(from, frames) {
      const samples = readProgram(sources, audio, channels, program, start + from, frames);
      // A float file may hold anything, and one such sample would spoil every sum that it enters.
      for (let at = 0; at < samples.length; at++) if (!Number.isFinite(samples[at])) samples[at] = 0;
      log.note(start + from, samples, channels);
      return bothSides((side) => {
        const out = new Float32Array(frames);
        for (const { channel, gain } of mix[side]!) {
          for (let frame = 0; frame < frames; frame++) out[frame]! += samples[frame * channels + channel]! * gain;
        }
        return out;
      });
    },
  };
}

export class Rendition implements Signal {
  private readonly signal: Signal;
  private readonly gain: number;
  private readonly channelPeaks: PeakLog;
  private readonly outputPeaks: readonly PeakLog[];

  /** Its first frame is frame `start` of the program. */
  constructor(performance: Performance, monitor: Monitor, start: number, outputRate: number) {
    const { sampleRate, channels } = performance.recording.format;
    const { speed, volume, silenceLevel } = monitor;
    this.gain = volume > VOLUMES.least ? fromDecibels(volume) : 0;
    this.channelPeaks = new PeakLog(Math.ceil(sampleRate * METER_SECONDS));
    this.outputPeaks = [0, 1].map(() => new PeakLog(Math.ceil(outputRate * METER_SECONDS)));

    let signal = mixed(performance, monitor, start, this.channelPeaks);
    if (silenceLevel !== undefined) {
      // A recording that has to be turned up is not all silence.
      const quietest = fromDecibels(silenceLevel - Math.max(0, volume));
      signal = new SilenceSkipper(signal, sampleRate, quietest, LEAP_SAMPLES / channels);
    }
    const stretches = monitor.keepsPitch && speed !== 1 && speed >= SLOWEST_WITH_PITCH;
    signal = resampled(signal, (sampleRate * (stretches ? 1 : speed)) / outputRate);
    this.signal = stretches ? new Stretcher(signal, outputRate, speed) : signal;
  }

  read(from: number, frames: number): Stereo {
    const sides = this.signal.read(from, frames);
    sides.forEach((samples, side) => {
      for (let frame = 0; frame < frames; frame++) samples[frame]! *= this.gain;
      this.outputPeaks[side]!.note(from, samples, 1);
      for (let frame = 0; frame < frames; frame++) samples[frame] = clamp(samples[frame]! || 0, -1, 1);
    });
    return sides;
  }

  playedAt(frame: number): number {
    return this.signal.playedAt(frame);
  }

  /** The peaks since the last call, up to this frame. */
  takeLevels(frame: number): HeardLevels {
    return {
      channels: this.channelPeaks.take(this.playedAt(frame)),
      output: this.outputPeaks.flatMap((log) => log.take(frame)),
    };
  }
}
