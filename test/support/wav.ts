import { piecesToBytes } from '@shared/audio/pieces';
import { createWav } from '@shared/document/create';
import { readWav } from '@shared/document/read';
import { planSave } from '@shared/document/save/plan';
import type { WavDocument } from '@shared/model/document';
import { memorySources } from '@shared/riff/source';
import { createFormat, type FormatChoice } from '@shared/samples/codecs';

type Content = Uint8Array | string;
const join = (parts: Content[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

/** Fixtures are spelled out byte by byte with these, so that they do not depend on the writer under test. */
export const u16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

export function chunk(id: string, ...parts: Content[]) {
  const body = join(parts);
  return join([id, u32(body.length), body, Buffer.alloc(body.length % 2)]);
}

export const riff = (...parts: Content[]) => chunk('RIFF', 'WAVE', ...parts);

export function fmt({ tag = 1, channels = 1, rate = 48000, bits = 16 } = {}) {
  const align = channels * Math.ceil(bits / 8);
  return chunk('fmt ', u16(tag, channels), u32(rate, rate * align), u16(align, bits));
}

/** 16-bit samples that count up from 1, so each tells where it came from. */
export const countingData = (samples: number) =>
  chunk('data', Buffer.from(Uint16Array.from({ length: samples }, (_, index) => index + 1).buffer));

export const cue = (...points: [id: number, frame: number][]) =>
  chunk('cue ', u32(points.length), ...points.flatMap(([id, frame]) => [u32(id, frame), 'data', u32(0, 0, frame)]));

export function synthesise(
  choice: Partial<FormatChoice>,
  frames: number,
  sample: (frame: number, channel: number) => number,
) {
  const format = createFormat({ encoding: 'pcm', channels: 1, sampleRate: 48000, ...choice });
  const { channels } = format;
  return createWav(
    format,
    Float64Array.from({ length: frames * channels }, (_, index) =>
      sample(Math.floor(index / channels), index % channels),
    ),
  );
}

/** Opens bytes as source 0; `others` are sources 1 and up. */
export function open(bytes: Uint8Array, ...others: Uint8Array[]) {
  const sources = memorySources(bytes, ...others);
  const parsed = readWav(sources, 0);
  const plan = (document: WavDocument = parsed.document) => planSave(sources, document, parsed);
  const save = (document?: WavDocument) => Buffer.from(piecesToBytes(sources, plan(document).pieces));
  return { sources, parsed, document: parsed.document, plan, save };
}
