/** Chunks in the user's words. */
import type { WavDocument } from '../model/document';
import { fieldFor } from '../model/field-table';
import { canonicalId, isAudioId, isFiller, type Chunk } from '../riff/chunk';

const NAMES = new Map(
  Object.entries({
    'fmt ': 'Format',
    data: 'Audio',
    'LIST/wavl': 'Audio and silences',
    slnt: 'Silence',
    fact: 'Frame count',
    ds64: '64-bit sizes',
    'cue ': 'Markers',
    plst: 'Playlist',
    'LIST/adtl': 'Marker texts',
    labl: 'Label',
    note: 'Note',
    ltxt: 'Region or caption',
    file: 'Attachment',
    'LIST/INFO': 'Tags',
    INFO: 'Tags',
    CSET: 'Character set',
    bext: 'Broadcast',
    iXML: 'Production',
    cart: 'Radio cart',
    smpl: 'Sampler loops',
    inst: 'Instrument',
    acid: 'Tempo and key',
    r64m: '64-bit markers',
    _PMX: 'XMP',
    'id3 ': 'ID3 tag',
    'ID3 ': 'ID3 tag',
    axml: 'XML metadata',
    chna: 'Channel assignment',
    dbmd: 'Dolby metadata',
    DISP: 'Display title or icon',
    levl: 'Peak envelope',
    PEAK: 'Peak record',
    'MD5 ': 'Checksum',
    minf: 'Pro Tools data',
    elm1: 'Pro Tools data',
    regn: 'Pro Tools data',
    umid: 'Pro Tools data',
    DGDA: 'Pro Tools data',
    ovwf: 'Waveform overview',
    LGWV: 'Logic waveform',
    SMED: 'Soundminer data',
    '': 'Bytes outside any chunk',
  }),
);

export function chunkName(id: string): string | undefined {
  const tag = fieldFor(`info.${id}`)?.label;
  return isFiller(id) ? 'Filler' : (NAMES.get(canonicalId(id)) ?? (tag === id ? undefined : tag));
}

/** Why a chunk cannot be removed; `undefined` if it can. */
export function whyChunkStays({ id }: Chunk, { format }: WavDocument): string | undefined {
  if (isAudioId(id)) return 'The audio cannot be removed as a chunk.';
  const isCounted = format.encoding === 'opaque' || format.blockFrames > 1;
  const isNeeded = id === 'fmt ' || id === 'ds64' || (id === 'fact' && isCounted);
  return isNeeded ? 'The audio cannot be read without this chunk.' : undefined;
}
