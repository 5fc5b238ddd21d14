import type { Output } from './output';

const READINGS = 15;
const STALL_MS = 4000;

/**
 * The output's time at the speakers. The device tells its own in steps of a buffer, about 20 ms, which at three times
 * the speed would be 60 ms of the recording; so this runs by the system's clock, and is set by the middle of recent readings.
 */
export class SpeakerClock {
  private offsets: number[] = [];
  private last = { time: -1, seen: 0 };

  constructor(private readonly output: Pick<Output, 'currentTime' | 'outputLatency'>) {}

  read(): number {
    const { currentTime, outputLatency } = this.output;
    const now = performance.now();
    if (currentTime !== this.last.time) this.last = { time: currentTime, seen: now };
    if (now - this.last.seen > STALL_MS)
      throw new Error('The audio output has stopped. Check that it is still connected.');
    this.offsets = [...this.offsets.slice(1 - READINGS), currentTime - outputLatency - now / 1000];
    const offset = this.offsets.toSorted((a, b) => a - b)[this.offsets.length >> 1]!;
    return Math.min(now / 1000 + offset, currentTime);
  }
}
