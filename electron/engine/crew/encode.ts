/** A pass that one thread makes from start to end, into an encoder. */
import { setImmediate } from 'node:timers/promises';
import { Failure } from '@shared/base/errors';
import type { Codecs } from '@shared/containers/write/codecs';
import type { Stream } from '@shared/containers/write/writer';
import type { FileType } from '@shared/containers/write/file-types';
import { WRITERS } from '@shared/containers/write/writers';
import { segmentRunner, writeAt, type Pass } from './pass';

export interface EncodeJob {
  readonly pass: Pass;
  readonly type: FileType;
  readonly stream: Stream;
}

const CODECS: Codecs = {
  flac: async () => (await import('virtual:libflac')).default,
  lameAndVorbis: () => import('wasm-media-encoders'),
};

/** A thread that takes over from a dead one starts again from the top. */
async function feed(pass: Pass, take: (bytes: Uint8Array) => void): Promise<void> {
  const run = segmentRunner(pass, take);
  for (const segment of pass.results.keys()) {
    if (Atomics.load(pass.next, 0) > 0) throw new Failure('cancelled', 'The export was cancelled.');
    run(segment);
    await setImmediate();
  }
}

/** Resolves to the size of the encoded audio. */
export async function encode({ pass, type, stream }: EncodeJob): Promise<number> {
  const { fd, offset } = pass.place!;
  const encoder = await WRITERS[type].encoder!(stream, offset, CODECS);
  let size = 0;
  const append = (bytes: Uint8Array): void => {
    writeAt(fd, bytes, offset + size);
    size += bytes.length;
  };
  try {
    await feed(pass, (samples) => append(encoder.add(samples)));
    const { rest, patch } = encoder.finish();
    append(rest);
    if (patch) writeAt(fd, patch.bytes, patch.offset);
    return size;
  } finally {
    encoder.close?.();
  }
}
