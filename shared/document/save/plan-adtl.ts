import type { Piece } from '../../audio/pieces';
import { sameValue } from '../../base/equality';
import { ByteWriter, decode, encode, type Layout } from '../../base/layout';
import { cueText, embeddedFile, labeledText } from '../../chunks/adtl';
import { textKey, type Attachment, type LabeledText, type Marker } from '../../model/document';
import { bytesPiece, copyPiece, planChunk, sizeOfPieces, writeEntry } from '../../riff/write';
import { withTerminator } from '../../text/bytes';
import type { StoredEntry } from '../read-adtl';
import type { Draft } from './draft';

const NO_ENTRIES: readonly StoredEntry[] = [];

/** The list with every `labl` first, since common readers stop at the first other entry. Unedited entries keep their bytes. */
export function adtlBody(
  draft: Draft,
  before: ReadonlyMap<number, Marker>,
  markers: readonly Marker[],
): Piece[] | undefined {
  const { bigEndian, text } = draft.context;
  const byCue = new Map<number, StoredEntry[]>();
  const unowned: StoredEntry[] = [];
  for (const entry of draft.original.markers.entries) {
    if (entry.cueId === undefined || !before.has(entry.cueId)) unowned.push(entry);
    else if (!byCue.get(entry.cueId)?.push(entry)) byCue.set(entry.cueId, [entry]);
  }

  const to = new ByteWriter(bigEndian);
  const keep = ({ id, body }: StoredEntry, layout: Layout<unknown>): void => {
    writeEntry(to, id, draft.swapsByteOrder ? encode(layout, decode(layout, body, !bigEndian), bigEndian) : body);
  };
  const storedAs = (id: string, entries = NO_ENTRIES): StoredEntry[] =>
    entries.filter((entry) => entry.id === id && entry.value !== undefined);

  for (const [id, key] of [
    ['labl', 'label'],
    ['note', 'note'],
  ] as const) {
    for (const marker of markers) {
      const stored = storedAs(id, byCue.get(marker.id));
      if (stored.length > 0 && before.get(marker.id)![key] === marker[key]) {
        for (const entry of stored) keep(entry, cueText);
      } else if (marker[key] !== '') {
        writeEntry(
          to,
          id,
          encode(cueText, { cueId: marker.id, text: withTerminator(text.encode(marker[key])) }, bigEndian),
        );
      }
    }
    for (const entry of storedAs(id, unowned)) keep(entry, cueText);
  }

  for (const marker of markers) {
    const stored = storedAs('ltxt', byCue.get(marker.id));
    let byText: Map<string, StoredEntry> | undefined;
    marker.texts.forEach((value, index) => {
      if (sameValue(stored[index]?.value, value)) return keep(stored[index]!, labeledText);
      // Text that is as it was keeps its bytes, even if they did not decode and the entry's other fields changed.
      byText ??= new Map(stored.map((entry) => [textKey(entry.value as LabeledText), entry]));
      const same = byText.get(textKey(value));
      const bytes = same ? decode(labeledText, same.body, false).text : text.encode(value.text, value.codePage);
      writeEntry(to, 'ltxt', encode(labeledText, { ...value, cueId: marker.id, text: bytes }, bigEndian));
    });
  }
  for (const entry of storedAs('ltxt', unowned)) keep(entry, labeledText);

  const attachment = (cueId: number, { mediaType, content }: Attachment): readonly Piece[] =>
    planChunk(
      'file',
      [bytesPiece(encode(embeddedFile, { cueId, mediaType }, bigEndian)), copyPiece(content)],
      bigEndian,
    ).pieces;
  const unknown = unowned.filter(({ value }) => value === undefined);
  const pieces = [
    bytesPiece(to.finish()),
    ...markers.flatMap(({ id, files }) => files.flatMap((file) => attachment(id, file))),
    ...storedAs('file', unowned).flatMap(({ cueId, value }) => attachment(cueId!, value as Attachment)),
    // Bytes that were no entry become filler, so that the list adds up.
    ...unknown.flatMap(({ id, body }) => planChunk(id || 'JUNK', body, bigEndian).pieces),
  ];
  return sizeOfPieces(pieces) > 0 ? pieces : undefined;
}
