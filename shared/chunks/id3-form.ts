import type { Field } from '../model/field';
import { fieldGroup, LINES, RARE, TEXT } from './form';

/** Any text frame, and any described one: `TXXX:Mood`, `COMM:Mix notes`. */
function frameNamed(name: string): Field | undefined {
  const [, plain, description] = /^(?!TXXX$)(T[A-Z\d]{3})$|^(?:TXXX|COMM|USLT):([^\0]+)$/.exec(name) ?? [];
  const label = plain ?? description;
  return label === undefined ? undefined : { key: `id3.${name}`, label, kind: name.startsWith('T') ? 'text' : 'lines' };
}

export const id3Form = fieldGroup(
  {
    group: 'id3',
    title: 'ID3 tag',
    chunkId: 'id3',
    rank: 40,
    fieldNamed: frameNamed,
    ownNames: 'TXXX:',
  },
  {
    cover: ['Cover', { kind: 'picture' }],
    TIT2: ['Title'],
    TPE1: ['Artist'],
    TALB: ['Album'],
    TPE2: ['Album artist'],
    TRCK: ['Track number'],
    TYER: ['Year'],
    TCON: ['Genre'],
    TCOP: ['Copyright'],
    COMM: ['Comment', LINES],
    TDRC: ['Date', TEXT, RARE],
    TIT3: ['Subtitle', TEXT, RARE],
    TIT1: ['Grouping', TEXT, RARE],
    TCOM: ['Composer', TEXT, RARE],
    TPUB: ['Publisher', TEXT, RARE],
    TPOS: ['Disc number', TEXT, RARE],
    TBPM: ['Tempo', TEXT, { unit: 'BPM', rare: true }],
    TKEY: ['Key', TEXT, RARE],
    TSRC: ['ISRC', TEXT, RARE],
    TLAN: ['Language', TEXT, RARE],
    TENC: ['Encoded by', TEXT, RARE],
    TSSE: ['Software', TEXT, RARE],
    TLEN: ['Length', TEXT, { unit: 'ms', rare: true }],
    USLT: ['Lyrics', LINES, RARE],
  },
);
