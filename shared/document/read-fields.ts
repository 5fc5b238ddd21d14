/** The fields alone, for tables of many files. Judging the audio and reading the markers would take as long again. */
import { readFormat } from '../chunks/fmt';
import type { Fields } from '../model/document';
import { findChunk } from '../riff/chunk';
import { SourceReader, type SourceId, type Sources } from '../riff/source';
import { readBody, walkFile } from '../riff/walk';
import { DEFAULT_CODE_PAGE } from '../text/code-pages';
import { textCodec } from '../text/text-codec';
import { readWav } from './read';
import { declaredCodePageIn, readMetadata } from './read-metadata';
import { withoutScaffold } from './scaffold';

/** The same as the fields of `readWav`'s document. */
export function readFields(sources: Sources, source: SourceId, fallbackCodePage?: number): Fields {
  const { file, chunks } = withoutScaffold(walkFile(new SourceReader(sources, source)));
  const fmt = findChunk(chunks, 'fmt ');
  const fromDocument = (): Fields => readWav(sources, source, fallbackCodePage).document.fields;
  if (!fmt) return fromDocument();
  let needsGuess = false;
  const { bigEndian } = file;
  const { format } = readFormat(readBody(file, fmt), bigEndian, fmt.offset);
  const text = textCodec(
    declaredCodePageIn(file, chunks),
    fallbackCodePage ?? DEFAULT_CODE_PAGE,
    () => (needsGuess = true),
  );
  const { fields } = readMetadata(file, chunks, { bigEndian, format, text });
  // A code page is guessed from all of a file's text, labels too.
  return needsGuess && fallbackCodePage === undefined ? fromDocument() : fields;
}
