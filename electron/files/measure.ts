/** Fills in the chunks that are worked out from the audio, by reading back what was written. */
import { createHash } from 'node:crypto';
import { readFrames } from '@shared/audio/read-frames';
import { wholeClip } from '@shared/audio/spans';
import type { Measuring } from '@shared/document/save/plan-measured';
import { memorySources } from '@shared/riff/source';
import { readAt, realDisk, type Disk } from './disk';
import type { Descriptor } from './system-calls';

const BLOCK_BYTES = 2 ** 20;

export async function measure(
  file: Descriptor,
  { audio, bodies }: Measuring,
  { disk = realDisk, signal }: { disk?: Disk; signal?: AbortSignal },
): Promise<void> {
  const { format } = audio;
  const instruments = { now: new Date(), md5: () => createHash('md5') };
  const meters = bodies.map(({ measurement }) => measurement.start(instruments));
  const blocks = Math.ceil(BLOCK_BYTES / format.blockBytes);
  for (let done = 0, first = 0; done < audio.size; done += blocks * format.blockBytes) {
    signal?.throwIfAborted();
    const bytes = await readAt(file, audio.offset + done, Math.min(blocks * format.blockBytes, audio.size - done));
    const frames = Math.min(blocks * format.blockFrames, audio.frames - first);
    for (const meter of meters) meter.takeBytes?.(bytes);
    if (meters.some(({ takeSamples }) => takeSamples)) {
      const samples = new Float32Array(frames * format.channels);
      const clip = wholeClip({ source: 0, offset: 0, size: bytes.length, format, frames });
      readFrames(memorySources(bytes), [clip], format.channels, 0, samples);
      for (const meter of meters) meter.takeSamples?.(samples, first);
    }
    first += frames;
  }
  for (const [index, meter] of meters.entries()) await disk.write(file, meter.body(), bodies[index]!.offset);
}
