/** Our reading of a file of another format, in memory. */
import { readExcerpt } from '@shared/audio/recording';
import { frameCount } from '@shared/audio/spans';
import { newWav } from '@shared/containers/read/new-wav';
import { readFile } from '@shared/containers/read/read-file';
import { memorySources, SourceReader } from '@shared/riff/source';
import { decoders } from '../../electron/engine/import/decoders';
import { open } from './wav';

export async function imported(bytes: Uint8Array, { wantsSamples = true } = {}) {
  const parts: Buffer[] = [];
  const write = wantsSamples ? (part: Uint8Array) => void parts.push(Buffer.from(part)) : undefined;
  const { found, sound, problems } = await readFile(new SourceReader(memorySources(bytes), 0), { decoders, write });
  if (!sound) return undefined;
  const data = Buffer.concat([...parts, Buffer.alloc(0)], sound.size);
  const { before, after, leftOut } = newWav(found, sound);
  const wav = Buffer.concat([before, data, after]);
  const { document, sources } = open(wav);
  const frames = frameCount(document.audio);
  const samples = () => readExcerpt(sources, document, 0, frames);
  return { wav, data, document, sources, frames, samples, leftOut, problems };
}

export const read = async (bytes: Uint8Array) => (await imported(bytes))!;

/** The content of a WAV's `data` chunk. */
export function dataOf(wav: Uint8Array) {
  const { offset, size } = open(wav).parsed.audio.chunk!;
  return Buffer.from(wav.subarray(offset + 8, offset + 8 + size));
}

/** The frame with the highest sample of a channel. */
export function loudestFrame(samples: Float64Array, channel = 0, channels = 1) {
  const own = samples.filter((_, index) => index % channels === channel);
  return own.indexOf(own.reduce((most, sample) => Math.max(most, sample)));
}

export const overwritten = (bytes: Uint8Array, at: number, count: number) =>
  Buffer.from(bytes).fill(0x55, Math.round(at), Math.round(at) + count);
