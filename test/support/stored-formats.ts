/** An AIFF and a Wave64 with markers, spelled out byte by byte. */
import { u16, u32 } from './wav';

type Content = Uint8Array | string;
const join = (...parts: Content[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const be16 = (...values: number[]) => u16(...values).swap16();
const be32 = (...values: number[]) => u32(...values).swap32();
const hex = (digits: string) => Buffer.from(digits, 'hex');

function iff(id: string, ...parts: Content[]) {
  const body = join(...parts);
  return join(id, be32(body.length), body, Buffer.alloc(body.length % 2));
}

function mark(id: number, position: number, name: string) {
  const size = Buffer.byteLength(name);
  return join(be16(id), be32(position), Uint8Array.of(size), name, Buffer.alloc(1 - (size % 2)));
}

export const markedAiff = iff(
  'FORM',
  'AIFF',
  iff('COMM', be16(1), be32(6), be16(16), hex('400eac44000000000000')),
  iff('NAME', 'Bell!'),
  iff('SSND', be32(2, 0), be16(999, 1, 2, 3, 4, 5, -6)),
  iff('MARK', be16(3), mark(1, 1, 'Tür'), mark(2, 2, 'Loop start'), mark(3, 5, 'Tail')),
  iff('COMT', be16(2), be32(0), be16(1, 3), 'odd\0', be32(0), be16(0, 4), 'Wide'),
  iff('INST', Uint8Array.of(57, 251, 0, 127, 1, 127), be16(-3, 2, 2, 3, 0, 0, 0)),
  iff('APPL', 'stoc'),
);

function w64(guid: string, ...parts: Content[]) {
  const body = join(...parts);
  const id = guid.length === 4 ? join(guid, hex('f3acd3118cd100c04f8edb8a')) : hex(guid);
  return join(id, u32(body.length + 24, 0), body, Buffer.alloc(-body.length & 7));
}
const wide = (text: string) => Buffer.from(`${text}\0`, 'utf16le');

export const markedWave64 = w64(
  '726966662e91cf11a5d628db04c10000',
  w64('wave').subarray(0, 16),
  w64('fmt ', u16(1, 1), u32(48000, 96000), u16(2, 16)),
  w64('data', u16(1, 2, 3, 4, 5)),
  w64('bext', 'Rain'.padEnd(602, '\0')),
  w64(
    '5662f7ab2d39d21186c700c04f8edb8a',
    u32(2, 1, 0, 1, 0, -1, -1, 4, 0),
    wide('鳥'),
    u32(2, 0, 2, 0, 3, 0, 4, 0),
    wide('R'),
  ),
  w64('bc945f925a52d21186dc00c04f8edb8a', u32(1), 'INAM', u32(8), wide('Tür')),
);
