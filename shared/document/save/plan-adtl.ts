import type { Piece } from '../../audio/pieces';
import { sameValue } from '../../base/equality';
import { ByteWriter, decode, encode, type Layout } from '../../base/layout';
import { remembered } from '../../base/remembered';
import { cueText, embeddedFile, labeledText } from '../../chunks/adtl';
import { textKey, type Attachment, type LabeledText, type Marker } from '../../model/document';
import { bytesPiece, copyPiece, planChunk, sizeOfPieces, writeEntry } from '../../riff/write';
import { withTerminator } from '../../text/bytes';
import { markersAsRead, type ParsedWav } from '../read';
import type { StoredEntry } from '../read-adtl';
import type { Draft } from './draft';

const NO_ENTRIES: readonly StoredEntry[] = [];

/** Quake engines take a loop's length from a text with this purpose, and only if it opens the list. */
const QUAKE_PURPOSE = 'mark';

const entriesByOwner = remembered((original: ParsedWav) => {
  const byCue = new Map<number, StoredEntry[]>();
  const unowned: StoredEntry[] = [];
  for (const entry of original.markers.entries) {
    if (entry.cueId === undefined || !markersAsRead(original).has(entry.cueId)) unowned.push(entry);
    else if (!byCue.get(entry.cueId)?.push(entry)) byCue.set(entry.cueId, [entry]);
  }
  return { byCue, unowned };
});

function openingText(
  { markers: { entries } }: ParsedWav,
  markers: readonly Marker[],
): { marker: Marker; index: number } | undefined {
  const [first] = entries;
  if (first?.id !== 'ltxt' || (first.value as LabeledText | undefined)?.purpose !== QUAKE_PURPOSE) return undefined;
  const marker = markers.find(({ id }) => id === first.cueId);
  const index = marker?.texts.findIndex(({ purpose }) => purpose === QUAKE_PURPOSE) ?? -1;
  return marker && index >= 0 ? { marker, index } : undefined;
}

/** The list with every `labl` first, since common readers stop at the first other entry. Unedited entries keep their bytes. */
export function adtlBody(
  draft: Draft,
  before: ReadonlyMap<number, Marker>,
  markers: readonly Marker[],
): Piece[] | undefined {
  const { bigEndian, text } = draft.context;
  const { byCue, unowned } = entriesByOwner(draft.original);

  const to = new ByteWriter(bigEndian);
  const keep = ({ id, body }: StoredEntry, layout: Layout<unknown>): void => {
    writeEntry(to, id, draft.swapsByteOrder ? encode(layout, decode(layout, body, !bigEndian), bigEndian) : body);
  };
  const storedAs = (id: string, entries = NO_ENTRIES): StoredEntry[] =>
    entries.filter((entry) => entry.id === id && entry.value !== undefined);

  const putTexts = (marker: Marker, isWanted: (index: number) => boolean): void => {
    const stored = storedAs('ltxt', byCue.get(marker.id));
    let byText: Map<string, StoredEntry> | undefined;
    marker.texts.forEach((value, index) => {
      if (!isWanted(index)) return;
      if (sameValue(stored[index]?.value, value)) return keep(stored[index]!, labeledText);
      // Text that is as it was keeps its bytes, even if they did not decode and the entry's other fields changed.
      byText ??= new Map(stored.map((entry) => [textKey(entry.value as LabeledText), entry]));
      const same = byText.get(textKey(value));
      const bytes = same ? decode(labeledText, same.body, false).text : text.encode(value.text, value.codePage);
      writeEntry(to, 'ltxt', encode(labeledText, { ...value, cueId: marker.id, text: bytes }, bigEndian));
    });
  };

  const opening = openingText(draft.original, markers);
  if (opening) putTexts(opening.marker, (index) => index === opening.index);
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

  for (const marker of markers) putTexts(marker, (index) => marker !== opening?.marker || index !== opening.index);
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
