/** Every chunk that we know. The walker, a floor below, has the commonest ids in riff/probe.ts. */
import type { Fields, WavDocument } from '../model/document';
import { canonicalId, isFiller, type Chunk } from '../riff/chunk';
import { acid } from './acid';
import { adtl } from './adtl';
import { auxi } from './auxi';
import { axml } from './axml';
import { bext } from './bext';
import { cart } from './cart';
import { chna } from './chna';
import type { EntryKind, PlainChunk } from './chunk-kind';
import { clm } from './clm';
import { cset } from './cset';
import { cueList } from './cue';
import { data, ds64, wavl } from './data';
import { fact } from './fact';
import { fmt } from './fmt';
import { guano } from './guano';
import { id3 } from './id3';
import { info } from './info';
import { inst } from './inst';
import { ixml } from './ixml';
import { KEPT_CHUNKS } from './kept';
import { levl } from './levl';
import { md5 } from './md5';
import type { MetadataChunk } from './metadata-chunk';
import { peak } from './peak';
import { plst } from './plst';
import { r64m } from './r64m';
import { smpl } from './smpl';
import { xmp } from './xmp';

export type ChunkKind = PlainChunk | MetadataChunk;

/** New chunks of metadata are written in this order. */
export const CHUNK_KINDS: readonly ChunkKind[] = [
  fmt,
  fact,
  ds64,
  data,
  wavl,
  cueList,
  plst,
  adtl,
  cset,
  bext,
  ixml,
  cart,
  smpl,
  inst,
  acid,
  info,
  r64m,
  xmp,
  id3,
  md5,
  guano,
  axml,
  chna,
  auxi,
  clm,
  levl,
  peak,
  ...KEPT_CHUNKS,
];

export const METADATA_CHUNKS = CHUNK_KINDS.filter((kind) => kind.role === 'metadata');

const BY_ID = new Map(CHUNK_KINDS.flatMap((kind) => kind.ids.map((id) => [id, kind])));
const BY_GROUP = new Map(
  METADATA_CHUNKS.flatMap((kind) => [kind, ...(kind.forms ?? [])].map(({ group }) => [group, kind])),
);

export function kindOfChunk(id: string): ChunkKind | undefined {
  return BY_ID.get(canonicalId(id));
}

/** The chunk that holds the fields of a group, or the foreign markers of an origin. */
export function kindOfGroup(group: string): MetadataChunk | undefined {
  return BY_GROUP.get(group);
}

export function kindOfEntry(id: string): EntryKind | undefined {
  return CHUNK_KINDS.map((kind) => kind.entry?.(id)).find(Boolean);
}

/** A chunk, or an entry of a list, in the user's words. */
export function chunkName(id: string): string | undefined {
  if (id === '') return 'Bytes outside any chunk';
  return isFiller(id) ? 'Filler' : (kindOfChunk(id) ?? kindOfEntry(id))?.name;
}

/** Why a chunk cannot be removed; `undefined` if it can. */
export function whyChunkStays({ id, offset }: Chunk, { format, problems }: WavDocument): string | undefined {
  if (problems.some((problem) => problem.code === 'data-second' && problem.offset === offset)) return undefined;
  const kind = kindOfChunk(id);
  return kind?.role === 'audio' ? kind.whyItStays?.(format) : undefined;
}

/** What the file calls a channel, counted from zero. */
export function trackNameOf(fields: Fields, channel: number): string | undefined {
  return METADATA_CHUNKS.map((kind) => kind.trackName?.(fields, channel)).find(Boolean);
}

/** "Broadcast (bext)". */
export function labelOf({ name, ids }: ChunkKind): string {
  return `${name} (${ids[0]!.split('/').at(-1)!.trim()})`;
}

export function outdatedNotice(kind: ChunkKind, what: string): string {
  return `Not updated in ${labelOf(kind)}, and may no longer be true: ${what}.`;
}
