/** What joining and combining share: several files become one, which is the first with more audio. */
import type { Piece } from '../audio/pieces';
import { Failure } from '../base/errors';
import { printable } from '../base/wording';
import { kindOfChunk } from '../chunks/chunk-table';
import { importableMarkers } from '../document/foreign-markers';
import type { ListedMarker, WavDocument } from '../model/document';
import { hasHeader, isFiller } from '../riff/chunk';
import type { SourceId } from '../riff/source';
import { describeFormat, encodingName, sameSampleLayout, type Format } from '../samples/format';
import { columnFor } from './columns';
import { baseName, isReadable, type ListedFile, type ReadableFile } from './listed-file';

export interface MergePlan<File extends ListedFile> {
  /** In the order in which they are taken. */
  readonly files: readonly (File & ReadableFile)[];
  /** What the user should know before agreeing. */
  readonly notices: readonly string[];
  /** A name for the new file, without a folder. */
  readonly name: string;
}

/** Adds to the store that the documents were read into. */
export type AddSource = (pieces: readonly Piece[]) => SourceId;

export function shownName({ name }: ListedFile): string {
  return printable(baseName(name));
}

export function refuse(file: ListedFile, cause: string): never {
  throw new Failure('invalid', `${shownName(file)}: ${cause}`);
}

/** Samples are copied, never converted, so they must be alike. `aspect` is the part of a format that has to agree. */
export function checkedAlike<File extends ListedFile>(
  given: readonly File[],
  aspect: (format: Format) => Format = (format) => format,
): (File & ReadableFile)[] {
  if (given.length < 2) throw new Failure('invalid', 'It takes at least two files.');
  const files = given.map((file) => (isReadable(file) ? file : refuse(file, file.error ?? 'It cannot be read.')));
  const first = files[0]!;
  const wanted = first.document.format;
  for (const file of files) {
    const { format } = file.document;
    if (format.encoding === 'opaque' || format.blockFrames > 1 || format.fullScale !== undefined) {
      refuse(
        file,
        `Its ${encodingName(format)} samples cannot be copied frame by frame. Convert it to plain PCM first.`,
      );
    }
    if (format.sampleRate !== wanted.sampleRate || !sameSampleLayout(aspect(format), aspect(wanted))) {
      const [own, other] = [describeFormat(format), describeFormat(wanted)];
      const difference =
        own === other
          ? `Its samples are stored otherwise than in ${shownName(first)}`
          : `It is ${own}, and ${shownName(first)} is ${other}`;
      refuse(file, `${difference}. Convert one to match the other.`);
    }
  }
  return files;
}

/** A later file's markers, with those that only its other chunks hold, since those chunks stay behind. */
export function markersOf(document: WavDocument, offset = 0): ListedMarker[] {
  const own = document.markers.map(({ id, ...marker }) => marker);
  const others = importableMarkers(document).map(({ position, length, label, note }) => ({
    position,
    length,
    label,
    note,
  }));
  return [...own, ...others].map((marker) => ({ ...marker, position: marker.position + offset }));
}

/** These tell one file of a recording from the next, so nobody expects the later files' to be kept. */
const OWN_TO_EACH = /timeReference|origination|originatorReference|fileUid|umid|loudness|maxTruePeak|^ixml\.track\d/i;
const OWN_LINES = /^[a-z]?(FILENAME|TRK\d+)=.*\r?\n?/gm;

/** The new file has the first one's metadata. This names what the others lose by that. */
export function leftBehind([first, ...others]: readonly ReadableFile[]): string[] {
  const textOf = ({ fields }: WavDocument, key: string): string => fields[key]?.replace(OWN_LINES, '') ?? '';
  return others.flatMap((file) => {
    const { document } = file;
    const keys = Object.keys(document.fields).filter(
      (key) =>
        columnFor(key)?.field &&
        !OWN_TO_EACH.test(key) &&
        ![textOf(first!.document, key), ''].includes(textOf(document, key)),
    );
    const chunks = document.chunks.filter(
      (chunk) => hasHeader(chunk) && !isFiller(chunk.id) && (kindOfChunk(chunk.id)?.role ?? 'kept') === 'kept',
    );
    const lost = [
      ...keys,
      ...(document.loops.length > 0 ? ['loops'] : []),
      ...(document.playlist.length > 0 ? ['playlist'] : []),
      ...new Set(chunks.map(({ id }) => `"${printable(id)}" chunk`)),
    ];
    return lost.length > 0
      ? `The metadata is that of ${shownName(first!)}. Left out from ${shownName(file)}: ${lost.join(', ')}.`
      : [];
  });
}

/** What the names begin with, less a part's or a track's suffix: `T12_1` and `T12_2` give `T12`. */
export function commonStem(stems: readonly string[]): string {
  const [first = ''] = stems;
  let length = 0;
  while (length < first.length && stems.every((stem) => stem[length] === first[length])) length++;
  const isWhole = stems.every((stem) => !/[\p{L}\d]/u.test(stem[length] ?? ''));
  return first.slice(0, length).replace(isWhole ? /[\s._-]+$/ : /[\s._-]*[\p{L}\d]*$/u, '') || first;
}
