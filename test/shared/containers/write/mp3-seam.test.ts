import * as lame from 'wasm-media-encoders';
import { expect, onTestFinished, test } from 'vitest';
import type { FrameRange } from '@shared/audio/spans';
import type { Codecs } from '@shared/containers/write/codecs';
import { mp3 } from '@shared/containers/write/mp3';
import { makeSeam } from '@shared/containers/write/mp3-seam';
import { createCrewPool } from '../../../../electron/engine/crew/pool';
import { noise } from '../../../support/convert';
import { exportedAs } from '../../../support/exported';
import { readWith } from '../../../support/readers';
import { open, synthesise } from '../../../support/wav';

/** A tone that swells and fades, so that frames differ in how much they borrow. */
const swelling = (frame: number, channel: number) =>
  0.3 * Math.sin(frame / (20 + channel)) + 0.02 * Math.sin(frame / 9000) ** 8 * noise(frame, channel);

function threads(count: number) {
  const pool = createCrewPool(count);
  onTestFinished(() => pool.close());
  return pool;
}

test.each([
  [44100, 2, 128, 1152],
  [22050, 1, 48, 576],
])('at %i Hz in %i channels the seams cannot be heard or counted', async (sampleRate, channels, bitrate, unit) => {
  const frames = 2500 * unit + 7;
  const wav = synthesise({ sampleRate, channels }, frames, swelling);
  const { path, bytes } = await exportedAs(wav, { type: 'mp3', bitrate }, { pool: threads(3) });
  const raw = readWith('ffmpeg', path, '-err_detect', 'explode', '-xerror', '-i', 'FILE', '-f', 'f32le', '-');
  const samples = new Float32Array(new Uint8Array(raw).buffer);
  expect(samples.length).toBe(frames * channels);

  const worst = { atSeams: 0, elsewhere: 0 };
  for (let frame = 20 * unit; frame < frames - 20 * unit; frame++) {
    const place = (frame / unit) % 980 < 32 ? 'atSeams' : 'elsewhere';
    worst[place] = Math.max(worst[place], Math.abs(samples[frame * channels]! - swelling(frame, 0)));
  }
  expect(worst.elsewhere).toBeLessThan(0.1);
  expect(worst.atSeams).toBeLessThanOrEqual(worst.elsewhere);
  const alone = await exportedAs(wav, { type: 'mp3', bitrate }, { pool: threads(1), joinsIn: true });
  expect(alone.bytes.equals(bytes)).toBe(true);
});

test('parts that have no seam are encoded again as one', async () => {
  const frames = 1500 * 576;
  const wav = synthesise({ sampleRate: 8000 }, frames, swelling);
  const stream = { format: open(wav).document.format, frames, bitrate: 16 };
  const samples = wav.subarray(-frames * stream.format.blockBytes);
  const encode = async ({ start, end }: FrameRange) => {
    const encoder = await mp3.encoder!(stream, { lameAndVorbis: async () => lame } as Codecs);
    const part = samples.subarray(start * stream.format.blockBytes, end * stream.format.blockBytes);
    return { bytes: Buffer.concat([encoder.add(part).slice(), encoder.finish().rest]) };
  };
  const joiner = mp3.joiner!(stream, 0, undefined as never);
  const [first, second] = joiner.parts as [FrameRange, FrameRange];
  await joiner.add(first, await encode({ start: 0, end: second.start }), encode);
  await joiner.add(second, await encode(second), encode);
  const { rest, patch } = joiner.finish();
  expect((await encode({ start: 0, end: frames })).bytes.equals(rest.subarray(patch!.bytes.length))).toBe(true);
});

const FRAME_BYTES = 96;

/** Twenty mono frames of 32 kbit/s at 48 kHz, whose data is all `fill`. */
function stream(fill: number, frameAt: (index: number) => { borrowed: number; isShort?: boolean }) {
  return Buffer.concat(
    Array.from({ length: 20 }, (_, index) => {
      const { borrowed, isShort } = frameAt(index);
      const frame = Buffer.alloc(FRAME_BYTES, fill).fill(0, 0, 21);
      frame.writeUInt32BE(0xfffb14c0);
      frame.writeUInt16BE(borrowed << 7, 4);
      // Bits 110 to 112 of the side information: a special window, of type 2.
      if (isShort) frame[17] = 0b11;
      return frame;
    }),
  );
}

test('a seam waits for enough room and for windows that fit, and takes along what is borrowed', () => {
  const first = stream(1, (index) => ({ borrowed: index < 11 ? 79 : 90, isShort: index === 10 }));
  const second = stream(2, () => ({ borrowed: 80 }));
  expect(makeSeam(first, second, 2)).toEqual([12 * FRAME_BYTES, 10 * FRAME_BYTES]);
  expect([...first.keys()].filter((at) => first[at] === 2)).toEqual(
    [...first.keys()].filter((at) => (at >= 1051 && at < 1056) || (at >= 1077 && at < 1152)),
  );
  const tight = stream(1, () => ({ borrowed: 79 }));
  expect(makeSeam(tight, second, 2)).toBeUndefined();
});
