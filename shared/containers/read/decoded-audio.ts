import { viewOf } from '../../base/layout';
import { formatClock } from '../../base/time';
import type { Problem } from '../../riff/problem';
import { createFormat } from '../../samples/codecs';
import { USUAL_MASKS, type Format } from '../../samples/format';

const BUFFER_BYTES = 2 ** 20;
const MOST_PROBLEMS = 20;
/** Some ten minutes of stereo. Gaps beyond that are a lie or a splice, and would only fill the disk. */
const MOST_GAP_BYTES = 2 ** 28;

export function damageAt(code: string, offset: number, message: string): Problem {
  const remedy = 'Look for a whole copy. What could be read is here, and the file itself is not changed.';
  return { code, offset, message, remedy };
}

/** Lossy codecs overshoot full scale, which only float keeps. */
export function lossyFormat(channels: number, sampleRate: number): Format {
  return createFormat({ encoding: 'float', channels, sampleRate, channelMask: USUAL_MASKS[channels] });
}

/** Takes audio in order, and passes it on as the bytes of a `data` chunk. It also keeps the record of damage. */
export class DecodedAudio {
  format: Format | undefined;
  size = 0;
  readonly problems: Problem[] = [];
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private held = 0;
  private gapBytes = 0;

  /** Without `write`, only the length and the damage are wanted. */
  constructor(private readonly write?: (bytes: Uint8Array) => void) {}

  get wantsSamples(): boolean {
    return this.write !== undefined;
  }

  get frames(): number {
    return Math.floor(this.size / this.format!.blockBytes);
  }

  addBytes(bytes: Uint8Array): void {
    this.flush();
    this.write?.(bytes);
    this.size += bytes.length;
  }

  /** Frames `from` up to `to` of each channel, times `scale`: to full scale 1.0 for float, and 2 ** 31 for PCM. */
  addPlanes(planes: readonly ArrayLike<number>[], from: number, to: number, scale = 1): void {
    const { blockBytes, channels, encoding, bigEndian } = this.format!;
    const width = blockBytes / channels;
    const { buffer } = this;
    const view = viewOf(buffer);
    this.add(to - from, (start, done, frames) => {
      const end = start + frames * blockBytes;
      planes.forEach((plane, channel) => {
        let [at, frame] = [start + channel * width, from + done];
        if (encoding === 'float') for (; at < end; at += blockBytes) view.setFloat32(at, plane[frame++]! * scale, true);
        else if (width === 1) for (; at < end; at += blockBytes) buffer[at] = ((plane[frame++]! * scale) >> 24) + 128;
        else
          for (; at < end; at += blockBytes) {
            const sample = (plane[frame++]! * scale) | 0;
            for (let byte = 0; byte < width; byte++)
              buffer[at + (bigEndian ? byte : width - 1 - byte)] = sample >> (24 - byte * 8);
          }
      });
    });
  }

  addSilence(frames: number): void {
    const { blockBytes, channels } = this.format!;
    const level = blockBytes === channels ? 128 : 0;
    this.add(frames, (start, _, count) => this.buffer.fill(level, start, start + count * blockBytes));
  }

  /** Nothing may be added after this. */
  endAt(frames: number): void {
    this.size = Math.min(this.size, Math.max(0, frames) * this.format!.blockBytes);
  }

  flush(): void {
    if (this.held > 0) this.write?.(this.buffer.subarray(0, this.held));
    this.held = 0;
  }

  report(code: string, offset: number, message: string): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push(damageAt(code, offset, message));
  }

  /** Notes that audio is missing here, and returns how many frames of silence should keep the rest on time. */
  reportGap(offset: number, missing: number): number {
    const { sampleRate, blockBytes } = this.format!;
    const frames = missing > 0 && this.gapBytes + missing * blockBytes <= MOST_GAP_BYTES ? missing : 0;
    this.gapBytes += frames * blockBytes;
    const filled = frames > 0 ? ` ${(frames / sampleRate).toFixed(3)} s of silence stands in for it.` : '';
    this.report('audio-damaged', offset, `The audio is damaged at ${formatClock(this.frames, sampleRate)}.${filled}`);
    return frames;
  }

  reportCut(offset: number, statedFrames = 0): void {
    const clock = (frames: number): string => formatClock(frames, this.format!.sampleRate);
    const stated = statedFrames > this.frames ? ` of ${clock(statedFrames)}` : '';
    this.report('audio-truncated', offset, `The file is cut short: its audio ends at ${clock(this.frames)}${stated}.`);
  }

  private add(frames: number, fill: (start: number, done: number, frames: number) => void): void {
    const { blockBytes } = this.format!;
    if (frames > 0) this.size += frames * blockBytes;
    for (let done = 0, count; done < frames && this.write; done += count) {
      if (this.held + blockBytes > BUFFER_BYTES) this.flush();
      count = Math.min(frames - done, Math.floor((BUFFER_BYTES - this.held) / blockBytes));
      fill(this.held, done, count);
      this.held += count * blockBytes;
    }
  }
}
