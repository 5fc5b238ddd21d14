/** Sony's Wave64: a WAV with GUIDs for ids, 64-bit sizes that count the header, and chunks on multiples of 8 bytes. */
import { Failure } from '../../base/errors';
import { decode, fixedBytes, fourCC, fourCCAt, NO_BYTES, struct, u32, u64, type Layout } from '../../base/layout';
import { enforceLimit } from '../../base/limits';
import { readFormat } from '../../chunks/fmt';
import { isFiller } from '../../riff/chunk';
import { fromLatin1, toHex } from '../../text/bytes';
import { UTF_16_LE } from '../../text/code-pages';
import { countedBy, record, sizedBytes } from '../layouts';
import type { Input, Reader, WavChunk } from './reader';
import { bodyIn, copyAudio, readParts, reportLostTail, type Part } from './stored-parts';

const headerLayout = struct({ guid: fixedBytes(16), size: u64 });
const FORM_HEADER_BYTES = headerLayout.size + 16;
const FORM_GUID = '726966662E91CF11A5D628DB04C10000';
/** A GUID that ends like this starts with the id of the same chunk in a WAV. */
const WAV_GUID_TAIL = 'F3ACD3118CD100C04F8EDB8A';
const OWN_CHUNKS: Readonly<Record<string, string>> = {
  '6C6973742F91CF11A5D628DB04C10000': 'LIST',
  '5662F7AB2D39D21186C700C04F8EDB8A': 'markers',
  BC945F925A52D21186DC00C04F8EDB8A: 'summary',
};

/** Four bytes of padding part a name from its size. */
const markerName: Layout<Uint8Array> = {
  ...sizedBytes,
  size: 8,
  read(from) {
    const size = u32.read(from);
    from.advance(4);
    return from.bytes.subarray(from.advance(Math.min(size, from.remaining)), from.at);
  },
};
/** A point's length is -1. */
const markersLayout = countedBy(u32, record({ id: u32, padding: u32, position: u64, length: u64, name: markerName }));
/** The ids are those of `LIST/INFO`. */
const summaryLayout = countedBy(u32, record({ id: fourCC, value: sizedBytes }));

function partsOf(input: Input): Part[] {
  const { file, start, audio } = input;
  const parts: Part[] = [];
  for (let at = start + FORM_HEADER_BYTES; at + headerLayout.size <= file.size;) {
    const header = decode(headerLayout, file.read(at, headerLayout.size), false);
    const guid = toHex(header.guid);
    const id = guid.endsWith(WAV_GUID_TAIL) ? fourCCAt(header.guid, 0) : (OWN_CHUNKS[guid] ?? guid);
    const offset = at + headerLayout.size;
    const stated = Number(header.size) - headerLayout.size;
    const left = file.size - offset;
    if (id === 'data') {
      // A writer that could not go back to the header leaves no size, or the largest.
      const isOpenEnded = stated <= 0 || stated >= 2 ** 62;
      if (stated > left && !isOpenEnded) audio.report('audio-truncated', file.size, 'The file is cut short.');
      parts.push({ id, offset, size: isOpenEnded ? left : Math.min(stated, left) });
    } else if (stated >= 0 && stated <= left) parts.push({ id, offset, size: stated });
    else {
      reportLostTail(input, at);
      break;
    }
    enforceLimit('chunks', parts.length);
    at = offset + Math.ceil(parts.at(-1)!.size / 8) * 8;
  }
  return parts;
}

/** A list is kept only if its entries are framed as in a WAV. */
function fitsWav({ id, body }: WavChunk): boolean {
  if (id !== 'LIST') return /^[ -~]{4}$/.test(id) && !['data', 'ds64', 'RIFF'].includes(id);
  return /^[ -~]{8}/.test(fromLatin1(body.subarray(0, 8))) && decode(u32, body.subarray(8), false) < body.length;
}

export const wave64: Reader = {
  name: 'Wave64',
  recognises: (file, start) => toHex(file.read(start, 16)) === FORM_GUID,
  read(input) {
    const { file, text, audio } = input;
    const parts = partsOf(input);
    const sound = parts.find(({ id }) => id === 'data');
    const chunks = readParts(
      file,
      parts.filter(({ id }) => id !== 'data' && !isFiller(id)),
    );
    const fmt = bodyIn(chunks, 'fmt ');
    if (!fmt || !sound) throw new Failure('unsupported', `This Wave64 file has no ${fmt ? 'audio' : 'format'} chunk.`);
    const { blockBytes, blockFrames, encoding } = (audio.format = readFormat(fmt, false, 0).format);
    const isFrames = blockFrames === 1 && encoding !== 'opaque';
    copyAudio(input, sound.offset, sound.size - (isFrames ? sound.size % blockBytes : 0));

    const decodeText = (bytes: Uint8Array): string => text.decode(bytes, UTF_16_LE);
    const summary = decode(summaryLayout, bodyIn(chunks, 'summary') ?? NO_BYTES, false);
    return {
      chunks: chunks.filter(fitsWav).map(({ id, body }) => ({ id, body: id === 'fact' ? body.subarray(0, 4) : body })),
      fields: Object.fromEntries(summary.map(({ id, value }) => [`info.${id}`, decodeText(value)])),
      markers: decode(markersLayout, bodyIn(chunks, 'markers') ?? NO_BYTES, false).map((marker) => ({
        position: Number(marker.position),
        length: Math.max(0, Number(BigInt.asIntN(64, marker.length))),
        label: decodeText(marker.name),
        note: '',
      })),
      leftOut: chunks
        .filter((chunk) => !fitsWav(chunk) && chunk.id !== 'markers' && chunk.id !== 'summary')
        .map(({ id }) => `${id} chunk`),
    };
  },
};
