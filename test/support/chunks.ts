import { chunk, countingData, cue, fmt, riff, u16, u32 } from './wav';

/** A strict reader that shares nothing with ours. It throws unless every size and pad adds up. */
export function chunksOf(file: Uint8Array): [id: string, body: Buffer][] {
  const bytes = Buffer.from(file);
  const container = bytes.toString('latin1', 0, 4);
  const sizeAt = (at: number) => (container === 'RIFX' ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at));
  const wideAt = (at: number) => Number(bytes.readBigUInt64LE(at));
  const isWide = !container.startsWith('RIF');
  const end = 8 + (isWide ? wideAt(20) : sizeAt(4));
  const found: [string, Buffer][] = [];
  let at = 12;
  while (at < end) {
    const id = bytes.toString('latin1', at, at + 4);
    const size = isWide && id === 'data' && sizeAt(at + 4) === 0xffffffff ? wideAt(28) : sizeAt(at + 4);
    const body = bytes.subarray(at + 8, at + 8 + size);
    found.push([id === 'LIST' ? `LIST/${body.toString('latin1', 0, 4)}` : id, body]);
    at += 8 + size + (size % 2);
  }
  if (at !== end || end > bytes.length) throw new Error(`The chunks end at ${at}, the form at ${end}.`);
  return found;
}

export const idsOf = (file: Uint8Array) => chunksOf(file).map(([id]) => id);
export const bodyIn = (file: Uint8Array, id: string) => chunksOf(file).find(([other]) => other === id)![1];

/** Latin-1 text in a field of fixed size. */
export const field = (text: string, size: number) => Buffer.from(text.padEnd(size, '\0'), 'latin1');
export const u64 = (value: number) => u32(value % 2 ** 32, Math.floor(value / 2 ** 32));
export const bigEndian32 = (...values: number[]) => u32(...values).swap32();

/** Mono 48 kHz audio, with chunks after it. */
export const wavWith = (...chunks: Uint8Array[]) => riff(fmt(), countingData(4800), ...chunks);

export const labl = (id: number, text: string) => chunk('labl', u32(id), `${text}\0`);
export const ltxt = (id: number, length: number, text = '', codePage = 0) =>
  chunk('ltxt', u32(id, length), 'rgn ', u16(0, 0, 0, codePage), text);
export const adtl = (...entries: Uint8Array[]) => chunk('LIST', 'adtl', ...entries);
/** Labels for the cues with ids 1 and up. */
export const labels = (...names: string[]) => adtl(...names.map((name, index) => labl(index + 1, name)));
export const info = (tags: Record<string, string>) =>
  chunk('LIST', 'INFO', ...Object.entries(tags).map(([id, text]) => chunk(id, `${text}\0`)));
export const smpl = (...loops: [id: number, start: number, end: number][]) =>
  chunk(
    'smpl',
    u32(0, 0, 20833, 0, 0, 0, 0, loops.length, 0),
    ...loops.map(([id, ...range]) => u32(id, 0, ...range, 0, 0)),
  );
export const bext = (description = '', timeReference = 0, history = '') =>
  chunk(
    'bext',
    field(description, 256),
    field('Recorder\0junk', 82),
    u64(timeReference),
    u16(1),
    field('', 254),
    history,
  );
export const ixml = (content: string, padding = '') =>
  chunk('iXML', `<?xml version="1.0"?>\r\n<BWFXML>${content}</BWFXML>${padding}`);
export const cart = (title: string, ...timers: [usage: string, frame: number][]) =>
  chunk(
    'cart',
    '0101',
    field(title, 676),
    u32(32768),
    ...timers.flatMap(([usage, frame]) => [usage, u32(frame)]),
    field('', 1364 - timers.length * 8),
  );
export const r64m = (...markers: [frame: number, label: string][]) =>
  chunk('r64m', ...markers.flatMap(([frame, label]) => [u32(0x11), u64(frame), field('', 16), field(label, 292)]));

export const xmp = (properties: string, markers: string, frameRate = 'f48000') =>
  chunk(
    '_PMX',
    '<?xpacket begin=""?><x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    '<rdf:Description rdf:about="" xmlns:xmpDM="http://ns.adobe.com/xmp/1.0/DynamicMedia/" xmlns:dc="http://purl.org/dc/elements/1.1/">',
    `${properties}<xmpDM:Tracks><rdf:Bag><rdf:li rdf:parseType="Resource"><xmpDM:trackType>Cue</xmpDM:trackType>`,
    `<xmpDM:frameRate>${frameRate}</xmpDM:frameRate><xmpDM:markers><rdf:Seq>${markers}</rdf:Seq></xmpDM:markers>`,
    '</rdf:li></rdf:Bag></xmpDM:Tracks></rdf:Description></rdf:RDF></x:xmpmeta><?xpacket end="w"?>',
  );
export const xmpMarker = (start: number | string, name: string) =>
  `<rdf:li rdf:parseType="Resource"><xmpDM:startTime>${start}</xmpDM:startTime><xmpDM:name>${name}</xmpDM:name></rdf:li>`;

const latin1 = (text: string) => Buffer.from(text, 'latin1');
export const id3Frame = (id: string, body: string) => `${id}${bigEndian32(body.length).toString('latin1')}\0\0${body}`;
export const id3Chapter = (id: string, startMs: number, endMs: number, title: string) =>
  id3Frame('CHAP', `${id}\0${bigEndian32(startMs, endMs, -1, -1).toString('latin1')}${id3Frame('TIT2', `\0${title}`)}`);

/** An ID3v2.3 tag of under 16 kB. */
export function id3Tag(...frames: string[]) {
  const content = `${frames.join('')}${'\0'.repeat(20)}`;
  return Buffer.concat([
    latin1('ID3\x03\0\0\0\0'),
    Buffer.of(content.length >> 7, content.length & 127),
    latin1(content),
  ]);
}

/** One of every kind of chunk that we understand, and one that we do not. */
export const everyChunk = () =>
  riff(
    chunk('JUNK', field('', 28)),
    bext('sSCENE=12\r\n', 96000, 'A=PCM\r\n'),
    ixml(
      '<SCENE>12</SCENE><TRACK_LIST><TRACK><INTERLEAVE_INDEX>1</INTERLEAVE_INDEX><NAME>Boom</NAME></TRACK></TRACK_LIST>',
      '  ',
    ),
    fmt(),
    chunk('fact', u32(480)),
    countingData(480),
    cue([1, 48], [2, 200]),
    chunk('plst', u32(1, 2, 100, 3)),
    adtl(
      labl(1, 'One'),
      ltxt(2, 100, 'caption'),
      labl(2, 'Two'),
      chunk('note', u32(2), 'odd\0'),
      chunk('file', u32(1), 'TEXTabc'),
    ),
    smpl([2, 200, 299]),
    chunk('inst', Buffer.of(60, 0, 0, 0, 127, 1, 127)),
    chunk('acid', u32(2, 60, 0, 4), u16(4, 4), Buffer.from(Float32Array.of(120).buffer)),
    cart('Song', ['SEGs', 300], ['SEGe', 400]),
    r64m([48, 'One'], [200, 'Two']),
    xmp('', xmpMarker(48, 'One')),
    chunk('id3 ', id3Tag(id3Frame('TIT2', '\0Song'), id3Chapter('a', 1, 5, 'One'))),
    info({ INAM: 'Song', IART: 'Odd' }),
    chunk('xtra', 'opaque!'),
  );
