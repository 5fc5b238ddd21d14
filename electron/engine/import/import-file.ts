/** A file of another format, as a WAV that exists nowhere on disk. The original is only read. */
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { printable } from '@shared/base/wording';
import { newWav, missingFrom } from '@shared/containers/read/new-wav';
import { readerFor } from '@shared/containers/read/readers';
import { readWav, type ParsedWav } from '@shared/document/read';
import { isWav, kindBehindTags } from '@shared/riff/identify';
import { SourceReader, type SourceId } from '@shared/riff/source';
import { bytesPiece, copyPiece } from '@shared/riff/write';
import { withSource } from '../../files/with-source';
import { realPath } from '../../files/real-path';
import type { SourceFile } from '../../files/source-file';
import type { SourceStore } from '../../files/source-store';
import { stampAt, type Stamp } from '../../files/stamp';
import { decode, type Decoded, type DecodeOptions } from './decode';

export interface ImportedFile {
  /** The original, with links followed. */
  readonly path: string;
  readonly source: SourceFile;
  readonly stamp: Stamp;
  readonly seenAt: number;
  /** The original's format, such as "FLAC". */
  readonly importedFrom: string;
  /** The original's damage is among the document's problems. */
  readonly parsed: ParsedWav;
  /** The decoded samples. Release this along with the document's source, which refers to it. */
  readonly samples: SourceId;
  /** The damage, and what was left out. */
  readonly notices: readonly string[];
}

const MOST_NAMES = 12;

/** Whether a file is no WAV, but seems to hold sound. */
export function isOtherAudio(path: string): boolean {
  return withSource(path, (file) => !isWav(file) && Boolean(kindBehindTags(file)?.demuxer ?? readerFor(file)));
}

function namesOf(names: readonly string[]): string {
  const all = [...new Set(names)].map((name) => printable(name, 40));
  return all.slice(0, MOST_NAMES).join(', ') + (all.length > MOST_NAMES ? ' and more' : '');
}

function asWav(store: SourceStore, decoded: Decoded, codePage?: number): Pick<ImportedFile, 'parsed' | 'notices'> {
  const { found, sound, source, problems } = decoded;
  const { before, after, leftOut } = newWav(found, sound, codePage);
  const wav = store.add([bytesPiece(before), copyPiece({ source, offset: 0, size: sound.size }), bytesPiece(after)]);
  const parsed = readWav(store, wav, codePage);
  const { document } = parsed;
  const notices = problems.map(({ message }) => message);
  const missing = found.shell ? missingFrom(document, found) : [];
  if (missing.length > 0)
    notices.push(`This is the WAV that the FLAC carries, without the FLAC's ${namesOf(missing)}.`);
  if (leftOut.length > 0) notices.push(`Left out: ${namesOf(leftOut)}.`);
  return { parsed: { ...parsed, document: { ...document, problems: [...problems, ...document.problems] } }, notices };
}

export async function importFile(
  store: SourceStore,
  givenPath: string,
  options: DecodeOptions = {},
): Promise<ImportedFile> {
  const path = realPath(givenPath);
  const seenAt = performance.now();
  const { source, file: original } = store.openFile(path);
  const { stamp } = original;
  let samples: SourceId | undefined;
  try {
    const file = new SourceReader(store, source);
    const [reader, kind] = [readerFor(file), kindBehindTags(file)];
    const own = reader && { job: 'file' as const, range: file.range(0, file.size) };
    const refusal = (hasFfmpeg: boolean): string =>
      `This is not a WAV file: it seems to be ${kind?.name}${own ? ', with a codec that Cuewright lacks' : ''}. ` +
      (hasFfmpeg ? 'ffmpeg found no audio in it that it can decode.' : 'With ffmpeg installed, Cuewright may open it.');
    const decoded = await decode(store, { path, own, refusal }, options);
    samples = decoded.source;
    if (!sameValue(stampAt(path), stamp))
      throw new Failure('changed-on-disk', 'Another program changed the file while it was being read.');
    if (decoded.sound.size === 0 && decoded.problems.length > 0)
      throw new Failure('unsupported', 'The file is so damaged that none of its audio can be read.');
    const importedFrom = reader?.name ?? kind!.name.replace(/^an? | file$/g, '');
    return { path, source: original, stamp, seenAt, importedFrom, samples, ...asWav(store, decoded, options.codePage) };
  } catch (error) {
    if (samples !== undefined) store.release(samples);
    throw error;
  } finally {
    store.release(source);
  }
}
