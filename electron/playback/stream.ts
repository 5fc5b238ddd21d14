import type { Monitor } from '@shared/playback/monitor';
import { programLength } from '@shared/playback/program';
import { Rendition, type HeardLevels, type Performance } from '@shared/playback/rendition';
import type { Fader, Output, Source } from './output';

/** Blocks join without a gap only when they start on one of the device's 128-frame boundaries. */
const QUANTUM = 128;
const BLOCK_FRAMES = 32 * QUANTUM;
const START_SECONDS = 0.06;
/** Enough to ride out a save or a slow disk. It is built up step by step, as a moving slider throws it away again. */
const AHEAD = { seconds: 1, perFill: 0.25 };
/** A cut would click, so a stream fades out, and one that takes over from it fades in. */
const FADE = { afterSeconds: 0.025, seconds: 0.015, overInMs: 300 };

/** One program, heard in one way: reads it from disk a little ahead of the sound. Times are the output's, in seconds. */
export class Stream {
  private readonly rendition: Rendition;
  private readonly length: number;
  private readonly fader: Fader;
  private scheduled = 0;
  private sources: { source: Source; end: number }[] = [];

  /** `origin` is the output frame at which frame `start` of the program sounds, if it must sound at a certain one. */
  constructor(
    private readonly output: Output,
    private readonly performance: Performance,
    readonly monitor: Monitor,
    start = 0,
    private origin = -Infinity,
  ) {
    this.rendition = new Rendition(performance, monitor, start, output.sampleRate);
    this.length = programLength(performance.program);
    this.fader = output.createGain();
    this.fader.connect(output.destination);
  }

  hasBegunAt(time: number): boolean {
    return this.frameAt(time) >= 0;
  }

  /** Frames of the program that have sounded by then. Before the stream begins, it counts down to its start. */
  playedAt(time: number): number {
    return this.rendition.playedAt(this.frameAt(time));
  }

  isFinishedAt(time: number): boolean {
    return this.playedAt(time) >= this.length;
  }

  takeLevels(time: number): HeardLevels {
    return this.rendition.takeLevels(this.frameAt(time));
  }

  fill(): void {
    const { currentTime, sampleRate } = this.output;
    const now = currentTime * sampleRate;
    const most = this.scheduled + AHEAD.perFill * sampleRate;
    while (
      this.scheduled < most &&
      this.rendition.playedAt(this.scheduled) < this.length &&
      this.origin + this.scheduled < now + AHEAD.seconds * sampleRate
    ) {
      this.scheduleBlock();
    }
    while (this.sources[0] && this.sources[0].end < now - BLOCK_FRAMES) this.sources.shift()!.source.disconnect();
  }

  /** The stream that goes on from this one in a moment, without a gap, heard in another way. */
  handOver(monitor: Monitor): Stream {
    const origin = Math.max(this.earliestStart(), this.origin);
    const time = origin / this.output.sampleRate;
    const next = new Stream(this.output, this.performance, monitor, Math.round(this.playedAt(time)), origin);
    next.fade(0, 1, time);
    this.stop(time);
    return next;
  }

  stop(time = this.output.currentTime + FADE.afterSeconds): void {
    this.fader.gain.cancelScheduledValues(time);
    this.fade(1, 0, time);
    setTimeout(() => this.fader.disconnect(), FADE.overInMs);
  }

  /** Not `setTargetAtTime`: for a start in the future, this library raises the gain far above 1 until then. */
  private fade(from: number, to: number, time: number): void {
    this.fader.gain.setValueAtTime(from, time);
    this.fader.gain.linearRampToValueAtTime(to, time + FADE.seconds);
  }

  private frameAt(time: number): number {
    return Math.min(time * this.output.sampleRate - this.origin, this.scheduled);
  }

  private earliestStart(): number {
    return Math.ceil(((this.output.currentTime + START_SECONDS) * this.output.sampleRate) / QUANTUM) * QUANTUM;
  }

  private scheduleBlock(): void {
    const { output } = this;
    const source = output.createBufferSource();
    const block = output.createBuffer(2, BLOCK_FRAMES, output.sampleRate);
    this.rendition.read(this.scheduled, BLOCK_FRAMES).forEach((samples, side) => block.copyToChannel(samples, side));
    source.buffer = block;
    source.connect(this.fader);
    // Having fallen behind, pause rather than skip: no sound is lost, and the playhead stays true.
    if (this.origin + this.scheduled < output.currentTime * output.sampleRate + QUANTUM) {
      this.origin = this.earliestStart() - this.scheduled;
    }
    source.start((this.origin + this.scheduled) / output.sampleRate);
    this.scheduled += BLOCK_FRAMES;
    this.sources.push({ source, end: this.origin + this.scheduled });
  }
}
