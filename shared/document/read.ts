import { Failure } from '../base/errors';
import { byId } from '../base/records';
import { remembered } from '../base/remembered';
import type { ChunkContext } from '../chunks/chunk-kind';
import type { WavDocument } from '../model/document';
import { findChunk, type Chunk } from '../riff/chunk';
import type { Problem } from '../riff/problem';
import { SourceReader, type SourceId, type Sources } from '../riff/source';
import { walkFile, type WalkedFile } from '../riff/walk';
import { readGuessing } from '../text/guess-code-page';
import { textCodec, type OnLegacyText } from '../text/text-codec';
import { readAudio, type StoredAudio } from './read-audio';
import { linkForeignMarkers } from './read-foreign-markers';
import { readMarkers, type StoredMarkers } from './read-markers';
import { declaredCodePageIn, faultIn, readMetadata } from './read-metadata';
import { withoutScaffold } from './scaffold';

/** A document as read, with how each part of it was stored. */
export interface ParsedWav {
  readonly document: WavDocument;
  readonly file: WalkedFile;
  readonly audio: StoredAudio;
  readonly markers: StoredMarkers;
  readonly context: ChunkContext;
  /** Chunks of a kind that we know, whose content could not all be understood. */
  readonly unread: readonly Chunk[];
}

/** By id. Each part of a split is planned from the same original. */
export const markersAsRead = remembered(({ document }: ParsedWav) => byId(document.markers));

const MOST_PROBLEMS_OF_A_KIND = 100;

/**
 * Reads the structure, markers and metadata. The audio and attachments are only located. The code page is guessed
 * unless given.
 */
export function readWav(sources: Sources, source: SourceId, fallbackCodePage?: number): ParsedWav {
  const { file, chunks } = withoutScaffold(walkFile(new SourceReader(sources, source)));
  const read = (codePage: number, onLegacyText?: OnLegacyText): ParsedWav =>
    readChunks(file, chunks, codePage, onLegacyText);
  const parsed = fallbackCodePage === undefined ? readGuessing(read) : read(fallbackCodePage);
  if (!parsed.audio.chunk && parsed.markers.markers.length === 0 && !findChunk(file.chunks, 'fmt ')) {
    throw new Failure('not-a-wav', 'This file starts like a WAV but holds no format, audio or markers.');
  }
  return parsed;
}

/** Reads a file as if it held only these of its chunks. */
function readChunks(
  file: WalkedFile,
  chunks: readonly Chunk[],
  fallbackCodePage: number,
  onLegacyText?: OnLegacyText,
): ParsedWav {
  const shown = chunks === file.chunks ? file : { ...file, chunks };
  const problems = problemsWithin(file, chunks);
  const audio = readAudio(shown, problems);
  const declaredCodePage = declaredCodePageIn(file, chunks);
  const text = textCodec(declaredCodePage, fallbackCodePage, onLegacyText);
  const context = { bigEndian: file.bigEndian, format: audio.format, text };
  const { fields, loops, foreignMarkers, unread } = readMetadata(file, chunks, context);
  for (const chunk of chunks) {
    const fault = faultIn(file, chunk);
    if (fault) problems.push(fault);
  }
  const markers = readMarkers(shown, audio, loops, text, problems);
  const document: WavDocument = {
    fields,
    loops,
    foreignMarkers: linkForeignMarkers(foreignMarkers, markers, audio.format.sampleRate),
    source: file.reader.source,
    container: file.container,
    format: audio.format,
    audio: audio.spans,
    markers: markers.markers,
    playlist: markers.playlist,
    chunks,
    problems: firstOfEachKind(problems),
    repair: false,
    followed: { changed: [], notices: [] },
    declaredCodePage,
    fallbackCodePage,
    nextId: markers.nextId,
  };
  return { document, file, audio, markers, context, unread };
}

/** A chunk that was removed takes its faults along. */
function problemsWithin(file: WalkedFile, chunks: readonly Chunk[]): Problem[] {
  if (chunks === file.chunks) return [...file.problems];
  const kept = new Set(chunks);
  const gone = new Set(file.chunks.filter((chunk) => !kept.has(chunk)).map(({ offset }) => offset));
  return file.problems.filter(({ offset }) => !gone.has(offset));
}

function firstOfEachKind(problems: Problem[]): Problem[] {
  if (problems.length === 0) return problems;
  const counts = new Map<string, number>();
  return problems
    .sort((a, b) => a.offset - b.offset)
    .filter(({ code }) => counts.set(code, (counts.get(code) ?? 0) + 1).get(code)! <= MOST_PROBLEMS_OF_A_KIND);
}

/** What a document's source reads as, less the chunks that were removed. `known` spares reading it again. */
export function originalOf(sources: Sources, document: WavDocument, known?: ParsedWav): ParsedWav {
  const { source, fallbackCodePage, chunks } = document;
  const parsed = known?.document.source === source ? known : readWav(sources, source, fallbackCodePage);
  const isWhole = chunks.length === parsed.file.chunks.length && chunks.length === parsed.document.chunks.length;
  if (isWhole && parsed.document.fallbackCodePage === fallbackCodePage) return parsed;
  const kept = new Set(chunks.map(({ offset }) => offset));
  return readChunks(
    parsed.file,
    parsed.file.chunks.filter(({ offset }) => kept.has(offset)),
    fallbackCodePage,
  );
}
