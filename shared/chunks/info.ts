import { piecesToBytes } from '../audio/pieces';
import { ByteWriter } from '../base/layout';
import type { Field } from '../model/field';
import { bodyOf, isSound, lacksPad, type Chunk } from '../riff/chunk';
import { memorySources, SourceReader } from '../riff/source';
import { walkEntries } from '../riff/walk';
import { planChunk, writeEntry } from '../riff/write';
import { withTerminator } from '../text/bytes';
import { fieldGroup, LINES, RARE, TEXT } from './form';
import { followInfo } from './info-follow';
import { changedFields, type MetadataChunk } from './metadata-chunk';

interface Entry {
  readonly id: string;
  readonly value: Uint8Array;
  /** With its header and pad; absent if those need rewriting. */
  readonly stored?: Uint8Array;
}

/** Entries past these are only kept. */
const MOST_SHOWN = 10_000;

function walkBody(body: Uint8Array, bigEndian: boolean): Chunk[] {
  return walkEntries({ reader: new SourceReader(memorySources(body), 0), bigEndian }, 0, body.length);
}

function entriesOf(body: Uint8Array, bigEndian: boolean): Entry[] {
  return walkBody(body, bigEndian).map((entry) => {
    const { offset, size } = bodyOf(entry);
    const stored = isSound(entry) ? body.subarray(entry.offset, entry.end) : undefined;
    return { id: entry.id, value: body.subarray(offset, offset + size), stored };
  });
}

/** Any four characters can be a tag. */
function tagNamed(id: string): Field | undefined {
  return /^(?!LIST|list)[!-~][ -~]{3}$/.test(id) ? { key: `info.${id}`, label: id, kind: 'text' } : undefined;
}

const form = fieldGroup(
  { group: 'info', title: 'Tags', chunkId: 'INFO', rank: 10, fieldNamed: tagNamed },
  {
    INAM: ['Title'],
    IART: ['Artist'],
    IPRD: ['Album'],
    ITRK: ['Track number'],
    ICRD: ['Date'],
    IGNR: ['Genre'],
    ICOP: ['Copyright'],
    IKEY: ['Keywords'],
    ICMT: ['Comment', LINES],
    ISFT: ['Software', TEXT, RARE],
    ISBJ: ['Subject', TEXT, RARE],
    IENG: ['Engineer', TEXT, RARE],
    ITCH: ['Technician', TEXT, RARE],
    ICMS: ['Commissioned by', TEXT, RARE],
    IARL: ['Archive location', TEXT, RARE],
    IMED: ['Medium', TEXT, RARE],
    ISRC: ['Source', TEXT, RARE],
    ISRF: ['Source form', TEXT, RARE],
    ILNG: ['Language', TEXT, RARE],
    IPRT: ['Part', TEXT, RARE],
    ISMP: ['SMPTE timecode', TEXT, RARE],
    IDIT: ['Digitised at', TEXT, RARE],
    ICRP: ['Cropping', TEXT, RARE],
    IDIM: ['Dimensions', TEXT, RARE],
    IDPI: ['Resolution', TEXT, RARE],
    ILGT: ['Lightness', TEXT, RARE],
    IPLT: ['Palette', TEXT, RARE],
    ISHP: ['Sharpness', TEXT, RARE],
  },
);

export const info: MetadataChunk = {
  role: 'metadata',
  name: 'Tags',
  group: 'info',
  ids: ['LIST/INFO', 'INFO'],
  dependsOn: ['start', 'rate', 'length'],
  forms: [form],
  alike: { IPRT: 'info.ITRK' },
  repeats: true,

  entry(id) {
    const tag = form.fields.find(({ key }) => key === `info.${id}`);
    return tag && { name: tag.label };
  },

  read(body, { bigEndian, text }) {
    const fields: Record<string, string> = {};
    for (const { id, value } of entriesOf(body, bigEndian).slice(0, MOST_SHOWN)) {
      if (id.length === 4) fields[`info.${id}`] ??= text.decode(value);
    }
    return { fields };
  },

  fault(body, bigEndian) {
    const damaged = walkBody(body, bigEndian).find((entry) => entry.state === 'cut' || lacksPad(entry, body.length));
    return (
      damaged &&
      `The "${damaged.id}" tag ${damaged.state === 'cut' ? 'runs past the end of its list' : 'lacks its pad byte'}.`
    );
  },

  write(body, before, after, { bigEndian, text }) {
    const changed = new Set(changedFields(before.fields, after.fields));
    const added = [...changed].filter((id) => before.fields[`info.${id}`] === undefined);
    const entries = entriesOf(body, bigEndian);
    const to = new ByteWriter(bigEndian);
    const put = (id: string): void => {
      const value = after.fields[`info.${id}`];
      if (value !== undefined) writeEntry(to, id, withTerminator(text.encode(value)));
    };
    for (const { id, value, stored } of entries.filter((entry) => entry.id)) {
      if (changed.has(id)) put(id);
      else if (stored) to.append(stored);
      else to.append(piecesToBytes(memorySources(), planChunk(id, value, bigEndian).pieces));
    }
    added.forEach(put);
    for (const { value } of entries.filter((entry) => !entry.id)) to.append(value);
    return to.length > 0 ? to.finish() : undefined;
  },

  follow: followInfo,
};
