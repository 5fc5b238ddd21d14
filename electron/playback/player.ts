import type { Send } from '@shared/ipc/events';
import type { WavDocument } from '@shared/model/document';
import type { Program } from '@shared/playback/program';
import type { Sources } from '@shared/riff/source';
import { checkDecodable } from '@shared/samples/codecs';
import { explain } from '../files/explain';
import { openOutput, type Output } from './output';
import { Stream } from './stream';

const TICK_MS = 30;
/** The device is kept this long after stopping, so that playing again is instant, and then given back. */
const IDLE_MS = 20_000;
const STALL_MS = 4000;

export class Player {
  private output: { key: string; opened: Promise<Output> } | undefined;
  private playing: { stream: Stream; timer: NodeJS.Timeout } | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private starts = 0;

  constructor(
    private readonly sources: Sources,
    private readonly send: Send,
  ) {}

  /** `run` comes back with each report, so that the window can ignore those of an earlier one. */
  async start(run: number, document: WavDocument, program: Program, device: string): Promise<void> {
    checkDecodable(document.format);
    this.stop();
    clearTimeout(this.idleTimer);
    const start = this.starts;
    const output = await this.outputFor(device, document.format.sampleRate);
    if (start !== this.starts) return;
    const stream = new Stream(output, this.sources, document, program);
    let clock = { time: -1, seen: Date.now() };
    const tick = (): void => {
      try {
        stream.fill();
        if (output.currentTime !== clock.time) clock = { time: output.currentTime, seen: Date.now() };
        if (Date.now() - clock.seen > STALL_MS)
          throw new Error('The audio output has stopped. Check that it is still connected.');
        if (!stream.isFinished)
          return this.send('playing', { run, played: stream.heard, at: Date.now(), levels: stream.takeLevels() });
        this.stop();
        this.send('stopped', { run });
      } catch (error) {
        this.stop();
        this.release();
        this.send('stopped', { run, message: explain(error).message });
      }
    };
    this.playing = { stream, timer: setInterval(tick, TICK_MS) };
    tick();
  }

  stop(): void {
    this.starts++;
    clearInterval(this.playing?.timer);
    this.playing?.stream.stop();
    this.playing = undefined;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.release(), IDLE_MS);
  }

  private outputFor(device: string, sampleRate: number): Promise<Output> {
    const key = `${sampleRate} ${device}`;
    if (this.output?.key !== key) {
      this.release();
      this.output = { key, opened: openOutput(device, sampleRate) };
      this.output.opened.catch(() => (this.output = undefined));
    }
    return this.output.opened;
  }

  private release(): void {
    this.output?.opened.then((output) => output.close()).catch(() => undefined);
    this.output = undefined;
  }
}
