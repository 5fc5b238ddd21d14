import { csetLayout } from '../chunks/cset';
import type { ChunkContext } from '../chunks/metadata-chunk';
import { Failure } from '../errors';
import { findChunk, type Problem } from '../riff/chunk';
import { decode } from '../riff/layout';
import { SourceReader, type SourceId, type Sources } from '../riff/source';
import { readBody, walkFile, type WalkedFile } from '../riff/walk';
import { DEFAULT_CODE_PAGE } from '../text/code-pages';
import { textCodec } from '../text/text-codec';
import type { WavDocument } from './model';
import { readAudio, type StoredAudio } from './read-audio';
import { readMarkers, type StoredMarkers } from './read-markers';
import { readMetadata } from './read-metadata';

/** A document as read, with how each part of it was stored. */
export interface ParsedWav {
  readonly document: WavDocument;
  readonly file: WalkedFile;
  readonly audio: StoredAudio;
  readonly markers: StoredMarkers;
  readonly context: ChunkContext;
}

const MOST_PROBLEMS = 1000;

/** Reads the structure, markers and metadata. The audio and attachments are only located. */
export function readWav(sources: Sources, source: SourceId, fallbackCodePage = DEFAULT_CODE_PAGE): ParsedWav {
  const file = walkFile(new SourceReader(sources, source));
  const problems: Problem[] = [...file.problems];
  const audio = readAudio(file, problems);
  const cset = findChunk(file.chunks, 'CSET');
  const declaredCodePage = cset ? decode(csetLayout, readBody(file, cset), file.bigEndian).codePage : 0;
  const context = {
    bigEndian: file.bigEndian,
    format: audio.format,
    text: textCodec(declaredCodePage, fallbackCodePage),
  };
  const metadata = readMetadata(file, file.chunks, context);
  const markers = readMarkers(file, audio, metadata.loops, context.text, problems);
  if (!audio.chunk && markers.markers.length === 0 && !findChunk(file.chunks, 'fmt ')) {
    throw new Failure('not-a-wav', 'This file starts like a WAV but holds no format, audio or markers.');
  }
  const document: WavDocument = {
    ...metadata,
    source,
    container: file.container,
    format: audio.format,
    audio: audio.spans,
    markers: markers.markers,
    playlist: markers.playlist,
    chunks: file.chunks,
    problems: problems.sort((a, b) => a.offset - b.offset).slice(0, MOST_PROBLEMS),
    repair: false,
    declaredCodePage,
    fallbackCodePage,
    nextId: markers.nextId,
  };
  return { document, file, audio, markers, context };
}

/** The file that a document was read from: `known` if that is the one, else read again. */
export function originalOf(sources: Sources, document: WavDocument, known?: ParsedWav): ParsedWav {
  const { source, fallbackCodePage } = document;
  const fits = known?.document.source === source && known.document.fallbackCodePage === fallbackCodePage;
  return fits ? known : readWav(sources, source, fallbackCodePage);
}
