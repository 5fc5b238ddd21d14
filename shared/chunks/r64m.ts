/** The 64-bit marker list of RF64. It holds points only. */
import {
  arrayOf,
  decode,
  encode,
  fixedBytes,
  NO_BYTES,
  remainingBytes,
  struct,
  u32,
  u64,
  type Decoded,
} from '../base/layout';
import { enforceLimit } from '../base/limits';
import type { ForeignMarker } from '../model/document';
import { storedSize } from '../text/bytes';
import { UTF_8 } from '../text/code-pages';
import type { ChunkContext } from './chunk-kind';
import { byIndex, type MetadataChunk } from './metadata-chunk';
import { rowsOfLayout } from './rows';

const LABEL_BYTES = 256;
const entry = struct({
  flags: u32,
  position: u64,
  blockOffset: u64,
  frameInBlock: fixedBytes(8),
  label: fixedBytes(LABEL_BYTES),
  labelId: u32,
  vendor: fixedBytes(32),
});
type Entry = Decoded<typeof entry>;
const r64mLayout = struct({ entries: arrayOf(entry), rest: remainingBytes });

const IS_VALID = 1;
const HAS_BLOCK_OFFSETS = 2 | 4;
const LABEL_IS_IN_LIST = 8;
const LABEL_IS_UTF_8 = 16;

/** As much of a label as an entry holds. The whole of it is in `labl`. */
function r64mLabel(label: string): string {
  let size = 0;
  return [...label].filter((character) => (size += storedSize(character, true)) < LABEL_BYTES).join('');
}

function updated(stored: Entry, was: ForeignMarker | undefined, marker: ForeignMarker, { text }: ChunkContext): Entry {
  const next = { ...stored, flags: stored.flags | IS_VALID };
  if (marker.position !== was?.position) {
    next.position = BigInt(marker.position);
    next.flags &= ~HAS_BLOCK_OFFSETS;
  }
  if (marker.label !== was?.label) {
    next.label = text.encode(r64mLabel(marker.label), UTF_8);
    next.flags = (next.flags & ~LABEL_IS_IN_LIST) | LABEL_IS_UTF_8;
  }
  return next;
}

export const r64m: MetadataChunk = {
  role: 'metadata',
  name: '64-bit markers',
  group: 'r64m',
  ids: ['r64m'],
  dependsOn: ['rate', 'length'],
  markers: { name: 'the RF64 marker list (r64m)', mirrors: ['position', 'label'] },
  layout: r64mLayout,

  rows: (body, context) => rowsOfLayout(r64mLayout, body, context),

  read(body, { bigEndian, text }) {
    enforceLimit('markers', Math.floor(body.length / entry.size));
    const foreignMarkers = decode(r64mLayout, body, bigEndian).entries.flatMap((stored, index): ForeignMarker[] => {
      const position = Number(stored.position);
      if (!(stored.flags & IS_VALID) || !Number.isSafeInteger(position)) return [];
      const label = text.decode(stored.label, stored.flags & LABEL_IS_UTF_8 ? UTF_8 : 0);
      const inList = stored.flags & LABEL_IS_IN_LIST ? { labelId: stored.labelId } : {};
      return [{ origin: 'r64m', index, position, length: 0, label, note: '', ...inList }];
    });
    return { foreignMarkers };
  },

  write(body, before, after, context) {
    const stored = decode(r64mLayout, body, context.bigEndian);
    const [old, now] = [byIndex(before.foreignMarkers), byIndex(after.foreignMarkers)];
    const blank = decode(entry, NO_BYTES, false);
    const kept = stored.entries.flatMap((one, index) => {
      const [was, marker] = [old.get(index), now.get(index)];
      if (!was) return [marker ? updated(blank, was, marker, context) : one];
      return marker ? [updated(one, was, marker, context)] : [];
    });
    const added = after.foreignMarkers.filter(({ index }) => index >= stored.entries.length);
    const entries = kept.concat(added.map((marker) => updated(blank, undefined, marker, context)));
    return entries.length > 0 ? encode(r64mLayout, { ...stored, entries }, context.bigEndian) : undefined;
  },
};
