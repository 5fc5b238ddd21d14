/** The peak envelope of EBU Tech 3285, supplement 3: a waveform overview. */
import { decode, encode, fixedBytes, struct, u32, viewOf, type Decoded } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { zeroPadded } from '../base/wording';
import { HEADER_BYTES } from '../riff/chunk';
import { toLatin1 } from '../text/bytes';
import type { PlainChunk } from './chunk-kind';
import type { Meter } from './measurement';
import { rowsOfLayout } from './rows';

const header = struct({
  version: u32,
  pointBytes: u32,
  pointsPerValue: u32,
  blockFrames: u32,
  channels: u32,
  blocks: u32,
  frameOfHighestPeak: u32,
  offsetToPeaks: u32,
  timestamp: fixedBytes(28),
  reserved: fixedBytes(60),
});
type Shape = Pick<Decoded<typeof header>, 'pointBytes' | 'pointsPerValue' | 'blockFrames' | 'channels' | 'blocks'>;

const USUAL_BLOCK_FRAMES = 256;
/** With shorter blocks the envelope would rival the audio in size. */
const LEAST_BLOCK_FRAMES = 32;

function sizeOf({ pointBytes, pointsPerValue, channels, blocks }: Shape): number {
  return header.size + blocks * channels * pointsPerValue * pointBytes;
}

function timestampOf(now: Date): Uint8Array {
  const parts = [
    now.getFullYear(),
    now.getMonth() + 1,
    now.getDate(),
    now.getHours(),
    now.getMinutes(),
    now.getSeconds(),
  ];
  return toLatin1(`${parts.map((part) => zeroPadded(part)).join(':')}:${zeroPadded(now.getMilliseconds(), 3)}`);
}

function envelopeMeter(shape: Shape, bigEndian: boolean, now: Date): Meter {
  const { pointBytes, pointsPerValue, blockFrames, channels } = shape;
  const body = new Uint8Array(sizeOf(shape));
  const view = viewOf(body);
  const top = { value: 0, frame: MAX_U32 };
  // A point is the size of a signed sample of its own width. A block may come in two parts, so a point only ever rises.
  const raise = (point: number, level: number): void => {
    const at = header.size + point * pointBytes;
    const value = Math.min(0x8000, Math.round(level * 0x8000));
    if (pointBytes === 1) body[at] = Math.max(body[at]!, value >> 8);
    else view.setUint16(at, Math.max(view.getUint16(at, !bigEndian), value), !bigEndian);
  };
  const takeRun = (samples: Float32Array, firstFrame: number, channel: number): void => {
    let [high, low] = [0, 0];
    for (let index = channel; index < samples.length; index += channels) {
      const value = samples[index]!;
      if (value > high) high = value;
      if (value < low) low = value;
    }
    const point = (Math.floor(firstFrame / blockFrames) * channels + channel) * pointsPerValue;
    raise(point, high);
    raise(point + pointsPerValue - 1, -low);
    if (Math.max(high, -low) <= top.value) return;
    top.value = Math.max(high, -low);
    const index = samples.findIndex((value, at) => at % channels === channel && Math.abs(value) === top.value);
    top.frame = Math.min(MAX_U32, firstFrame + Math.floor(index / channels));
  };
  return {
    takeSamples(samples, firstFrame) {
      for (let done = 0; done * channels < samples.length;) {
        const frames = blockFrames - ((firstFrame + done) % blockFrames);
        const run = samples.subarray(done * channels, (done + frames) * channels);
        for (let channel = 0; channel < channels; channel++) takeRun(run, firstFrame + done, channel);
        done += frames;
      }
    },
    body() {
      const places = { frameOfHighestPeak: top.frame, offsetToPeaks: HEADER_BYTES + header.size };
      const stamped = { ...shape, ...places, version: 1, timestamp: timestampOf(now), reserved: new Uint8Array() };
      body.set(encode(header, stamped, bigEndian));
      return body;
    },
  };
}

export const levl: PlainChunk = {
  role: 'kept',
  name: 'Peak envelope',
  ids: ['levl'],
  dependsOn: ['samples'],
  isMeasured: true,

  rows: (body, context) => rowsOfLayout(header, body, context),

  measure({ format: { channels, bigEndian }, frames }, head) {
    const stored = decode(header, head.bytes, head.bigEndian);
    const blockFrames = stored.blockFrames >= LEAST_BLOCK_FRAMES ? stored.blockFrames : USUAL_BLOCK_FRAMES;
    const shape = {
      pointBytes: stored.pointBytes === 1 ? 1 : 2,
      pointsPerValue: stored.pointsPerValue === 1 ? 1 : 2,
      blockFrames,
      channels,
      blocks: Math.ceil(frames / blockFrames),
    };
    return { size: sizeOf(shape), start: ({ now }) => envelopeMeter(shape, bigEndian, now) };
  },
};
