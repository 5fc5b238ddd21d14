/** Parts of the metadata, whole and as a save would write them now. */
import { piecesToBytes } from '../../audio/pieces';
import { NO_BYTES } from '../../base/layout';
import { kindOfChunk } from '../../chunks/chunk-table';
import { id3 } from '../../chunks/id3';
import { COVER_KEY, coverInValue, type Cover } from '../../chunks/id3-cover';
import { coverOf } from '../../chunks/id3-tag';
import type { MetadataChunk } from '../../chunks/metadata-chunk';
import type { Metadata, WavDocument } from '../../model/document';
import { HEADER_BYTES } from '../../riff/chunk';
import type { Sources } from '../../riff/source';
import { readBody } from '../../riff/walk';
import { xmlText } from '../../text/xml-encoding';
import type { ParsedWav } from '../read';
import { chunksOfKind } from '../read-metadata';
import { planSave } from '../save/plan';

const NOTHING: Metadata = { fields: {}, loops: [], foreignMarkers: [] };

/** `undefined` if the file would have no such chunk. */
export function extractXml(
  sources: Sources,
  document: WavDocument,
  original: ParsedWav,
  kind: MetadataChunk,
): string | undefined {
  const planned = planSave(sources, document, original).form.chunks.find(({ id }) => kindOfChunk(id) === kind);
  const body = planned && piecesToBytes(sources, planned.pieces).subarray(HEADER_BYTES, HEADER_BYTES + planned.size);
  return body && xmlText(body, original.context.text);
}

/** What a new chunk of this kind starts as. */
export function emptyXml(kind: MetadataChunk, { context }: ParsedWav): string {
  return xmlText(
    kind.write(NO_BYTES, NOTHING, NOTHING, { ...context, notify: () => undefined }) ?? NO_BYTES,
    context.text,
  );
}

export function extractCover({ fields }: WavDocument, original: ParsedWav): Cover | undefined {
  const value = fields[COVER_KEY];
  if (value === undefined) return undefined;
  const [chunk] = chunksOfKind(id3, original.document.chunks);
  return coverInValue(value) ?? (chunk && coverOf(readBody(original.file, chunk)));
}
