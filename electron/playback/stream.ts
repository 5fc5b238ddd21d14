import type { WavDocument } from '@shared/model/document';
import { Interpolator } from '@shared/playback/interpolator';
import { programLength, type Program } from '@shared/playback/program';
import { readProgram } from '@shared/playback/read-program';
import { toStereo } from '@shared/playback/to-stereo';
import type { Sources } from '@shared/riff/source';
import type { Fader, Output, Source } from './output';

/** Blocks join without a gap only when they start on one of the device's 128-frame boundaries. */
const QUANTUM = 128;
const BLOCK_FRAMES = 32 * QUANTUM;
const START_SECONDS = 0.06;
/** Enough to ride out a save or a slow disk. */
const AHEAD_SECONDS = 1;
/** Stopping fades this quickly, since a cut would click. */
const FADE = { from: 0.025, to: 0.04, overInMs: 150 };
const LEVEL_FRAMES = 1024;
const MOST_METERED_CHANNELS = 16;

/** One run of a program: reads it from disk a little ahead of the sound, and knows how much has been heard. */
export class Stream {
  private readonly step: number;
  private readonly length: number;
  private readonly interpolator: Interpolator;
  private readonly fader: Fader;
  /** The output frame at which the program starts. */
  private origin = 0;
  private scheduled = 0;
  private sources: { source: Source; end: number }[] = [];
  private peaks: { end: number; levels: number[] }[] = [];

  constructor(
    private readonly output: Output,
    private readonly bytes: Sources,
    private readonly document: WavDocument,
    private readonly program: Program,
  ) {
    this.step = document.format.sampleRate / output.sampleRate;
    this.interpolator = new Interpolator(this.step);
    this.length = programLength(program);
    this.fader = output.createGain();
    this.fader.connect(output.destination);
  }

  /** Frames of the program that have left the speakers. */
  get heard(): number {
    const { currentTime, outputLatency, sampleRate } = this.output;
    return Math.min((currentTime - outputLatency) * sampleRate - this.origin, this.scheduled) * this.step;
  }

  get isFinished(): boolean {
    return this.heard >= this.length;
  }

  fill(): void {
    const { output } = this;
    const now = output.currentTime * output.sampleRate;
    while (
      this.scheduled * this.step < this.length &&
      this.origin + this.scheduled < now + AHEAD_SECONDS * output.sampleRate
    ) {
      this.scheduleBlock();
    }
    while (this.sources[0] && this.sources[0].end < now - BLOCK_FRAMES) this.sources.shift()!.source.disconnect();
  }

  /** The peak of each channel in what has been heard since the last call. */
  takeLevels(): number[] {
    const { heard } = this;
    const past = this.peaks.splice(0, this.peaks.findLastIndex(({ end }) => end <= heard) + 1);
    return past.reduce<number[]>(
      (most, { levels }) => levels.map((level, channel) => Math.max(level, most[channel] ?? 0)),
      [],
    );
  }

  stop(): void {
    // Not `setTargetAtTime`: for a start in the future, this library raises the gain far above 1 until then.
    const now = this.output.currentTime;
    this.fader.gain.setValueAtTime(1, now + FADE.from);
    this.fader.gain.linearRampToValueAtTime(0, now + FADE.to);
    setTimeout(() => this.fader.disconnect(), FADE.overInMs);
  }

  private earliestStart(): number {
    return Math.ceil(((this.output.currentTime + START_SECONDS) * this.output.sampleRate) / QUANTUM) * QUANTUM;
  }

  private scheduleBlock(): void {
    const { output, step } = this;
    const { audio, format } = this.document;
    const start = this.scheduled * step;
    const { reach } = this.interpolator;
    const from = Math.floor(start) - reach;
    const frames = Math.ceil(BLOCK_FRAMES * step) + 2 * reach + 1;
    const samples = readProgram(this.bytes, audio, format.channels, this.program, from, frames);
    this.meter(samples, from);

    const source = output.createBufferSource();
    const block = output.createBuffer(2, BLOCK_FRAMES, output.sampleRate);
    toStereo(samples, format).forEach((side, channel) =>
      block.copyToChannel(this.interpolator.read(side, start - from, BLOCK_FRAMES), channel),
    );
    source.buffer = block;
    source.connect(this.fader);
    // Having fallen behind, pause rather than skip: no sound is lost, and the playhead stays true.
    if (this.scheduled === 0 || this.origin + this.scheduled < output.currentTime * output.sampleRate + QUANTUM) {
      this.origin = this.earliestStart() - this.scheduled;
    }
    source.start((this.origin + this.scheduled) / output.sampleRate);
    this.scheduled += BLOCK_FRAMES;
    this.sources.push({ source, end: this.origin + this.scheduled });
  }

  private meter(samples: Float32Array, from: number): void {
    const { channels } = this.document.format;
    for (let frame = 0; frame * channels < samples.length; frame += LEVEL_FRAMES) {
      const levels = new Array<number>(Math.min(channels, MOST_METERED_CHANNELS)).fill(0);
      const end = Math.min((frame + LEVEL_FRAMES) * channels, samples.length);
      for (let index = frame * channels; index < end; index++) {
        const channel = index % channels;
        if (Math.abs(samples[index]!) > levels[channel]!) levels[channel] = Math.abs(samples[index]!);
      }
      this.peaks.push({ end: from + frame + LEVEL_FRAMES / 2, levels });
    }
  }
}
