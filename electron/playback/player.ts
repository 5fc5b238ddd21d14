import type { Recording } from '@shared/audio/recording';
import { sameValue } from '@shared/base/equality';
import type { Send } from '@shared/ipc/events';
import type { Monitor } from '@shared/playback/monitor';
import type { Program } from '@shared/playback/program';
import type { Sources } from '@shared/riff/source';
import { checkDecodable } from '@shared/samples/codecs';
import { explain } from '../files/explain';
import { openOutput, type Output } from './output';
import { SpeakerClock } from './speaker-clock';
import { Stream } from './stream';

const TICK_MS = 30;
/** The device is kept this long after stopping, so that playing again is instant, and then given back. */
const IDLE_MS = 20_000;

export class Player {
  private output: { key: string; opened: Promise<Output> } | undefined;
  private playing: { streams: Stream[]; timer: NodeJS.Timeout } | undefined;
  private monitor: Monitor | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private starts = 0;

  constructor(
    private readonly sources: Sources,
    private readonly send: Send,
  ) {}

  /** `run` comes back with each report, so that the window can ignore those of an earlier one. */
  async start(run: number, document: Recording, program: Program, monitor: Monitor, device: string): Promise<void> {
    checkDecodable(document.format);
    this.stop();
    this.monitor = monitor;
    clearTimeout(this.idleTimer);
    const start = this.starts;
    const output = await this.outputFor(device, document.format.sampleRate);
    if (start !== this.starts) return;
    // Two while one hands over to the other.
    const streams = [new Stream(output, { sources: this.sources, recording: document, program }, this.monitor)];
    const clock = new SpeakerClock(output);
    const tick = (): void => {
      try {
        if (streams.length === 1) streams[0]!.fill();
        if (streams.length === 1 && !sameValue(streams[0]!.monitor, this.monitor))
          streams.push(streams[0]!.handOver(this.monitor!));
        streams[1]?.fill();
        const [time, at] = [clock.read(), Date.now()];
        if (streams[1]?.hasBegunAt(time)) streams.shift();
        const stream = streams[0]!;
        if (!stream.isFinishedAt(time)) {
          const { speed } = stream.monitor;
          return this.send('playing', {
            run,
            played: stream.playedAt(time),
            at,
            speed,
            levels: stream.takeLevels(time),
          });
        }
        this.stop();
        this.send('stopped', { run });
      } catch (error) {
        this.stop();
        this.release();
        this.send('stopped', { run, message: explain(error).message });
      }
    };
    this.playing = { streams, timer: setInterval(tick, TICK_MS) };
    tick();
  }

  /** Changes how the present program is heard, without stopping it. */
  listen(monitor: Monitor): void {
    this.monitor = monitor;
  }

  stop(): void {
    this.starts++;
    clearInterval(this.playing?.timer);
    this.playing?.streams.at(-1)!.stop();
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
