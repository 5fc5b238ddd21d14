/** A pass into an encoder: from start to end on one thread, or in parts on many. */
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { FrameRange } from '@shared/audio/spans';
import type { Codecs } from '@shared/containers/write/codecs';
import type { EncodedPart, Encoder, EncodePart, Stream } from '@shared/containers/write/writer';
import type { FileType } from '@shared/containers/write/file-types';
import { WRITERS } from '@shared/containers/write/writers';
import { joinBytes } from '@shared/text/bytes';
import { writeAt } from '../../files/write-at';
import { cancelled } from '../task';
import { failTogether, segmentRunner, type Pass } from './pass';

export interface EncodeJob {
  readonly pass: Pass;
  readonly type: FileType;
  readonly stream: Stream;
}

export interface PartJob extends EncodeJob {
  readonly range: FrameRange;
}

const CODECS: Codecs = {
  flac: async () => (await import('virtual:libflac')).default,
  lameAndVorbis: () => import('wasm-media-encoders'),
};

/** Hands the samples of a range to `take`. A thread that takes over from a dead one starts again from the top. */
async function feed(
  { pass, stream }: EncodeJob,
  range: FrameRange,
  take: (samples: Uint8Array) => void,
): Promise<void> {
  const { blockBytes } = stream.format;
  const segmentFrames = pass.segmentLength / (pass.work.kind === 'copy' ? blockBytes : 1);
  const run = segmentRunner(pass, (bytes, at) => {
    const [from, to] = [range.start * blockBytes - at, range.end * blockBytes - at];
    if (to > 0 && from < bytes.length) take(bytes.subarray(Math.max(0, from), to));
  });
  for (let segment = Math.floor(range.start / segmentFrames); segment * segmentFrames < range.end; segment++) {
    if (Atomics.load(pass.next, 0) > 0) throw cancelled();
    run(segment);
    await setImmediate();
  }
}

/** Appends to the audio of the new file. `finish` gives its size. */
function outputOf({ place }: Pass): { append(bytes: Uint8Array): void; finish(from: Pick<Encoder, 'finish'>): number } {
  const { fd, offset } = place!;
  let size = 0;
  const append = (bytes: Uint8Array): void => {
    writeAt(fd, bytes, offset + size);
    size += bytes.length;
  };
  return {
    append,
    finish(from) {
      const { rest, patch } = from.finish();
      append(rest);
      if (patch) writeAt(fd, patch.bytes, patch.offset);
      return size;
    },
  };
}

async function withEncoder<Result>(
  job: EncodeJob & Partial<PartJob>,
  use: (encoder: Encoder) => Promise<Result>,
): Promise<Result> {
  const encoder = await WRITERS[job.type].encoder!(job.stream, CODECS, job.range?.start);
  return use(encoder).finally(() => encoder.close?.());
}

/** Resolves to the size of the encoded audio. */
export function encode(job: EncodeJob): Promise<number> {
  return withEncoder(job, async (encoder) => {
    const output = outputOf(job.pass);
    await feed(job, { start: 0, end: job.stream.frames }, (samples) => output.append(encoder.add(samples)));
    return output.finish(encoder);
  });
}

export function takesParts({ type }: EncodeJob, threads: number): boolean {
  const { joiner, joinsExactly } = WRITERS[type];
  return joiner !== undefined && (threads > 1 || !joinsExactly);
}

export function encodePart(job: PartJob): Promise<EncodedPart> {
  return withEncoder(job, async (encoder) => {
    const encoded: Uint8Array[] = [];
    await feed(job, job.range, (samples) => encoded.push(encoder.add(samples).slice()));
    const { rest, facts } = encoder.finish();
    return { bytes: joinBytes([...encoded, rest]), facts };
  });
}

/** A thread is at most one part ahead of the writing. However this ends, none is still at work. */
export async function encodeInParts(
  { pass, type, stream }: EncodeJob,
  threads: readonly EncodePart[],
): Promise<number> {
  const joiner = WRITERS[type].joiner!(stream, pass.place!.offset, { md5: () => createHash('md5') });
  const output = outputOf(pass);
  const waiting = [...joiner.parts];
  let written = Promise.resolve();
  const begun: Promise<unknown>[] = [];
  const work = async (encodeOn: EncodePart): Promise<void> => {
    for (let ownLast; waiting.length > 0;) {
      const part = waiting.shift()!;
      const encoding = encodeOn(part);
      const own = (written = Promise.all([encoding, written]).then(async ([encoded]) =>
        output.append(await joiner.add(part, encoded, encodeOn)),
      ));
      // Only that it has ended is kept, since a part's bytes are many.
      begun.push(Promise.allSettled([encoding, own]).then(() => undefined));
      await Promise.all([encoding, ownLast]);
      ownLast = own;
    }
  };
  try {
    await Promise.all(threads.map(work));
    await written;
  } catch (error) {
    waiting.length = 0;
    await failTogether(pass, begun, error);
  }
  return output.finish(joiner);
}
