/**
 * Fits a planned file around audio that is already on disk, so that a metadata edit costs only the metadata.
 *
 * Nothing that a reader can see is ever overwritten, apart from single headers. The new chunks are staged behind the
 * old, one header right after the audio switches readers over to them, the real places are filled out of sight, and
 * the same header switches back. So after every write the file, alone, reads as the old one or the new.
 */
import { piecesToBytes, type Piece, type PlannedChunk } from '../../audio/pieces';
import { sameBytes } from '../../base/equality';
import { encode, fourCCAt, u32 } from '../../base/layout';
import { LIMITS, MAX_U32 } from '../../base/limits';
import { bodyOf, chunkHeader, HEADER_BYTES, isAudioId, isWide, type Chunk, type Container } from '../../riff/chunk';
import type { WalkedFile } from '../../riff/walk';
import type { Write } from '../../riff/write';
import { joinBytes } from '../../text/bytes';
import type { ParsedWav } from '../read';
import { checksumOf, signBytes, signSize } from '../scaffold';
import { fitHead, type FittedHead } from './fit-head';
import type { SavePlan } from './plan';

export interface InPlacePlan {
  /** Each step must be on disk before the next begins. The last one also cuts the file to `size`. */
  readonly steps: readonly (readonly Write[])[];
  readonly size: number;
  /** Whether a rewrite would lay the file out the same. */
  readonly isTidy: boolean;
}

/** Whether a piece is exactly the bytes that the file now holds at `offset`. */
export type IsOnDisk = (piece: Piece, offset: number) => boolean;

/** The new file, apart from its audio. */
interface Surroundings {
  readonly preamble: (formEnd: number) => Uint8Array;
  readonly head: FittedHead;
  /** The audio's header and pad, where they have to be written. */
  readonly audioHeader: readonly Write[];
  readonly pad: Uint8Array;
  /** Where the chunks behind the audio begin. */
  readonly pivot: number;
  readonly tail: Uint8Array;
  readonly trailer: Uint8Array;
}

/** `undefined` if the audio itself has to move or change. */
export function planInPlace(plan: SavePlan, { file, audio }: ParsedWav, isOnDisk: IsOnDisk): InPlacePlan | undefined {
  const { chunks } = plan.form;
  const audioIndex = chunks.findIndex(({ id, size }) => isAudioId(id) && size === audio.chunk?.size);
  if (!audio.chunk || audioIndex < 0 || file.start || plan.compacts || plan.measuring) return undefined;
  const kept = keepAudio(chunks[audioIndex]!, audio.chunk, isOnDisk);
  const metadataBytes = Math.max(plan.size, file.reader.size) - audio.chunk.size;
  if (!kept || metadataBytes > LIMITS.metadataBytes) return undefined;
  const head = fitHead(file, chunks.slice(0, audioIndex), plan.form.preambleSize, audio.chunk.offset);
  if (!head) return undefined;

  const bytesOf = (pieces: readonly Piece[]): Uint8Array => piecesToBytes(file.reader.sources, pieces);
  const tail = joinBytes([...head.displaced, bytesOf(chunks.slice(audioIndex + 1).flatMap(({ pieces }) => pieces))]);
  const pivot = audio.chunk.offset + HEADER_BYTES + audio.chunk.size + (audio.chunk.size % 2);
  const finished = plan.form.preamble(pivot + tail.length);
  if (!finished || !canBecome(file.container, fourCCAt(finished, 0) as Container)) return undefined;
  const surroundings: Surroundings = {
    // A scaffold may reach past 4 GB although the file will not.
    preamble: (formEnd) => plan.form.preamble(formEnd) ?? plan.form.preamble(MAX_U32)!,
    head,
    audioHeader: kept.header.map((bytes) => ({ offset: audio.chunk!.offset, bytes })),
    pad: bytesOf(kept.pad),
    pivot,
    tail,
    trailer: bytesOf([plan.trailer]),
  };
  const size = pivot + tail.length + plan.trailer.size;
  const isTidy = size === plan.size && head.displaced.length === 0;
  return { steps: isThereAlready(file, surroundings) ? [] : stepsTo(file, surroundings), size, isTidy };
}

function canBecome(from: Container, to: Container): boolean {
  return from === to || (from !== 'RIFX' && isWide(to));
}

/** The new header and pad around the audio, if the audio between them is on disk already. */
function keepAudio(
  { pieces }: PlannedChunk,
  stored: Chunk,
  isOnDisk: IsOnDisk,
): { header: Uint8Array[]; pad: Piece[] } | undefined {
  const [first, body, ...pad] = pieces;
  if (!first || !body) return first && isOnDisk(first, stored.offset) ? { header: [], pad: [] } : undefined;
  const { offset, size } = bodyOf(stored);
  return first.kind === 'bytes' && body.size === size && isOnDisk(body, offset)
    ? { header: [first.bytes], pad }
    : undefined;
}

function differs({ reader }: WalkedFile, { offset, bytes }: Write): boolean {
  return !sameBytes(reader.read(offset, bytes.length), bytes);
}

function isThereAlready(
  file: WalkedFile,
  { preamble, head, audioHeader, pad, pivot, tail, trailer }: Surroundings,
): boolean {
  const behind = { offset: pivot - pad.length, bytes: joinBytes([pad, tail, trailer]) };
  const all = [{ offset: 0, bytes: preamble(pivot + tail.length) }, ...head.gaps, ...audioHeader, behind];
  return file.reader.size === behind.offset + behind.bytes.length && !all.some((write) => differs(file, write));
}

function fillerHeader({ bigEndian }: WalkedFile, from: number, to: number): Uint8Array {
  return encode(chunkHeader, { id: 'JUNK', size: to - from - HEADER_BYTES }, bigEndian);
}

/** Makes the old file's sizes true, or what is appended would be read as more of its audio or of a cut-off chunk. */
function framing(file: WalkedFile, { preamble, audioHeader, pivot }: Surroundings): Write[] {
  const form = preamble(file.chunks.at(-1)!.end);
  const split = file.chunks.find(({ offset, end }) => offset < form.length && end > form.length);
  const missized = file.chunks.filter(
    ({ id, offset, state }) => (state === 'cut' || state === 'resized') && !(isAudioId(id) && offset < pivot),
  );
  return [
    { offset: 0, bytes: split ? joinBytes([form, fillerHeader(file, form.length, split.end)]) : form },
    ...audioHeader,
    ...missized.map(({ offset, size }) => ({ offset: offset + 4, bytes: encode(u32, size, file.bigEndian) })),
  ].filter((write) => differs(file, write));
}

function stepsTo(file: WalkedFile, surroundings: Surroundings): Write[][] {
  const { preamble, head, pad, pivot, tail, trailer } = surroundings;
  const last = file.chunks.at(-1)!;
  const oldEnd = last.end + ((last.end - last.offset) % 2);
  const newEnd = pivot + tail.length;
  const taken = Math.max(file.reader.size, oldEnd + HEADER_BYTES, newEnd + Math.max(HEADER_BYTES, trailer.length));
  const stage = taken + ((taken - pivot) % 2);
  const staged = joinBytes([...head.after.map(({ bytes }) => bytes), tail]);
  const outdated = [...head.before, ...head.after].map(checksumOf);
  const signAt = stage + staged.length;
  const end = signAt + HEADER_BYTES + signSize(outdated.length);

  const cover = joinBytes([new Uint8Array(oldEnd - last.end), fillerHeader(file, oldEnd, end)]);
  const scaffold = joinBytes([
    cover,
    new Uint8Array(stage - oldEnd - HEADER_BYTES),
    staged,
    fillerHeader(file, signAt, end),
    signBytes({ stage, end, outdated }),
    trailer,
  ]);
  // The cover goes over bytes that follow the form, so it waits until they are safe at the new end.
  const held = file.reader.size > last.end ? Math.max(cover.length, file.reader.size - last.end) : 0;
  const finished = joinBytes([pad, tail, fillerHeader(file, newEnd, end)]);
  const switchAt = pivot - pad.length;
  const switchBytes = pad.length + HEADER_BYTES;
  const formUpTo = (formEnd: number): Write => ({ offset: 0, bytes: preamble(formEnd) });

  const build = [
    framing(file, surroundings),
    [{ offset: last.end + held, bytes: scaffold.subarray(held) }],
    held > 0 ? [{ offset: last.end, bytes: cover }] : [],
    [formUpTo(end)],
  ];
  const switchOver = [{ offset: switchAt, bytes: joinBytes([pad, fillerHeader(file, pivot, stage)]) }];
  const fill = [
    head.gaps.map(({ offset, bytes }) => ({ offset, bytes: fillerHeader(file, offset, offset + bytes.length) })),
    [
      ...head.gaps.map(({ offset, bytes }) => ({ offset: offset + HEADER_BYTES, bytes: bytes.subarray(HEADER_BYTES) })),
      { offset: switchAt + switchBytes, bytes: finished.subarray(switchBytes) },
    ],
    head.gaps.map(({ offset, bytes }) => ({ offset, bytes: bytes.subarray(0, HEADER_BYTES) })),
  ];
  const switchBack = [{ offset: switchAt, bytes: finished.subarray(0, switchBytes) }];
  // A short trailer must not make a new header of what is left of the filler's.
  const blank = new Uint8Array(trailer.length > 0 ? Math.max(0, HEADER_BYTES - trailer.length) : 0);
  const takeDown = [[formUpTo(newEnd)], [{ offset: newEnd, bytes: joinBytes([trailer, blank]) }]];
  const steps = [...build, switchOver, ...fill, switchBack, ...takeDown]
    .map((step) => step.filter(({ bytes }) => bytes.length > 0))
    .filter((step) => step.length > 0);
  // The trailer's copy is cut off only once the trailer itself is back.
  return trailer.length > 0 ? [...steps, []] : steps;
}
