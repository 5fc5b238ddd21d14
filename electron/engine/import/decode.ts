/** Decodes audio once, to a source of plain samples: with our own codecs in a worker, or else with ffmpeg. */
import type { Recording } from '@shared/audio/recording';
import { wholeClip } from '@shared/audio/spans';
import { Failure } from '@shared/base/errors';
import type { Sound } from '@shared/containers/read/new-wav';
import type { Reading } from '@shared/containers/read/read-file';
import type { WavDocument } from '@shared/model/document';
import { isWav, kindBehindTags } from '@shared/riff/identify';
import type { ByteRange, SourceId, SourceReader } from '@shared/riff/source';
import { copyPiece } from '@shared/riff/write';
import { whyUndecodable } from '@shared/samples/codecs';
import { isMpeg } from '@shared/samples/format';
import { withSource } from '../../files/with-source';
import type { SourceStore } from '../../files/source-store';
import { portablePieces } from '../portable-audio';
import { runAlone } from '../run-alone';
import type { TaskControls } from '../task';
import { readWithFfmpeg } from './ffmpeg';
import type { ImportJobs } from './import.worker';
import { findFfmpeg } from './run-ffmpeg';
import { fillScratch, writerInto } from '../../files/scratch-file';

export interface DecodeOptions extends TaskControls {
  /** For text that declares no code page and is not UTF-8. */
  readonly codePage?: number;
  /** For a look at the markers and metadata: the audio has its length, but may be silent. */
  readonly skipsSamples?: boolean;
}

export interface Decoded extends Reading {
  readonly sound: Sound;
  readonly source: SourceId;
}

interface Task {
  readonly path: string;
  /** What our own codecs are given first, if they may know it. */
  readonly own?: { readonly job: keyof ImportJobs; readonly range: ByteRange };
  /** The message for when nothing can decode it. */
  readonly refusal: (hasFfmpeg: boolean) => string;
}

const demuxerOf = (file: SourceReader): string | undefined => (isWav(file) ? 'wav' : kindBehindTags(file)?.demuxer);

async function withFfmpeg({ path, refusal }: Task, fd: number, { signal, onProgress }: TaskControls): Promise<Reading> {
  const [program, demuxer] = [findFfmpeg(), withSource(path, demuxerOf)];
  const reading =
    program && demuxer && (await readWithFfmpeg({ program, path, demuxer, signal }, writerInto(fd), onProgress));
  if (!reading) throw new Failure('unsupported', refusal(program !== undefined));
  return reading;
}

export function decode(store: SourceStore, task: Task, options: DecodeOptions): Promise<Decoded> {
  const { codePage, skipsSamples } = options;
  return fillScratch(store, async (fd) => {
    const { own } = task;
    const ours =
      own &&
      (await runAlone<ImportJobs, Reading>('import', options, (pool, progress) => {
        const input = portablePieces(store, [copyPiece(own.range)]);
        return pool.run(own.job, { ...input, fd: skipsSamples ? undefined : fd, codePage, progress });
      }));
    const reading = ours?.sound ? ours : await withFfmpeg(task, fd, options);
    const sound = reading.sound!;
    return { ...reading, found: { ...reading.found, ...ours?.found }, sound, size: sound.size };
  });
}

/** The sound of a WAV whose encoding has no block codec, in a new source. The document itself keeps the stored bytes. */
export async function decodeSound(
  store: SourceStore,
  { format, audio: [span, ...others] }: WavDocument,
  path: string,
  options: DecodeOptions = {},
): Promise<Recording & Pick<Decoded, 'source' | 'problems'>> {
  if (span?.kind !== 'clip' || others.length > 0) throw new Failure('unsupported', whyUndecodable(format));
  const own = isMpeg(format) ? { job: 'mpegData' as const, range: span.clip } : undefined;
  const refusal = (hasFfmpeg: boolean): string =>
    `${whyUndecodable(format)} ${hasFfmpeg ? 'Nor can ffmpeg decode it.' : 'With ffmpeg installed, Cuewright may decode it.'}`;
  const { source, sound, problems } = await decode(store, { path, own, refusal }, options);
  const clip = { ...sound, source, offset: 0, frames: sound.size / sound.format.blockBytes };
  return { format: sound.format, audio: [wholeClip(clip)], source, problems };
}
