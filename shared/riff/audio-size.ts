/**
 * How much audio a `data` chunk really holds. Each size that the file states is a claim, and the one after which the rest
 * of the file adds up is believed. Only a few megabytes are ever read.
 */
import { decode, u16 } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { grouped } from '../base/wording';
import { bodyOf, HEADER_BYTES, type Chunk } from './chunk';
import { closesFile, findClosingChunks, isAppended, isName, type BoundedForm } from './closing-chunks';
import { headerAt, isFamiliarId, likelihood, offsetAfter, type Form } from './probe';
import { REMEDIES, type Problem } from './problem';

export interface StatedAudio {
  /** Of the chunk's header. */
  readonly offset: number;
  /** The size in that header. */
  readonly stated: number;
  /** The size in `ds64`. */
  readonly listed: number | undefined;
  readonly blockBytes: number;
}

const WRAP = 2 ** 32;
const BLOCK_ALIGN_OFFSET = 12;
const ID3V1_BYTES = 128;
/** How far from where they are expected the closing chunks are looked for. A cover picture makes them long. */
const REACH = { sound: 4096, damaged: 2 ** 20, finished: 2 ** 24 };
/** Less than this after the audio may well be the leftovers that old editors and disk sectors add. */
const LEFTOVERS = { insideForm: 256, afterForm: 64 * 1024 };
const LARGEST_UNKNOWN_CHUNK = 2 ** 24;
const PROBES = 64;
const PROBE_BYTES = 16 * 1024;

/** The one thing that the walker needs to know of the format: audio comes in whole blocks. */
export function blockBytesIn(form: Form, fmt: Chunk): number {
  return decode(u16, form.reader.read(bodyOf(fmt).offset + BLOCK_ALIGN_OFFSET, 2), form.bigEndian) || 1;
}

export function measureAudio(form: BoundedForm, audio: StatedAudio): { size: number; problem?: Problem } {
  // The form's size may have wrapped around too.
  const formEnd = (form.reader.size - form.formEnd) % WRAP === 0 ? form.reader.size : form.formEnd;
  const size = endOfAudio(formEnd === form.formEnd ? form : { ...form, formEnd }, audio) - audio.offset - HEADER_BYTES;
  const [code, finding] = faultOf(form, audio, size) ?? [];
  if (!code) return { size };
  const message = `${finding} It holds ${grouped(size)} bytes of audio.`;
  return { size, problem: { code, offset: audio.offset, message, remedy: REMEDIES.audioSize } };
}

function endOfAudio(form: BoundedForm, { offset, stated, listed, blockBytes }: StatedAudio): number {
  const start = offset + HEADER_BYTES;
  const room = form.reader.size - start;
  // Other programs go by `ds64` where there is one.
  const claims = [listed, stated === MAX_U32 ? undefined : stated].filter((size) => size !== undefined);
  const unwrapped = claims.map((size) => size + Math.max(0, Math.floor((room - size) / WRAP)) * WRAP);
  const fitting = [...unwrapped, ...claims].filter((size) => size <= room);
  const after = (size: number): number => offsetAfter(form, start + size, size, form.reader.size);

  const sound = fitting.find((size) => after(size) === form.reader.size || closesFile(form, after(size)));
  // A size that is too large may still end where a chunk does.
  if (sound !== undefined) return swallowedChunks(form, start, start + sound) ?? start + sound;
  const followed = fitting.find((size) => startsChunk(form, after(size)));
  if (followed !== undefined && followed >= (listed ?? 0)) return start + followed;

  // A form that ends with the audio is a second witness, which leaves only the bytes after it in doubt.
  const isWitnessed = (size: number): boolean => size > 0 && [start + size, after(size)].includes(form.formEnd);
  const largest = claims.some((size) => size > room) ? 0 : Math.max(0, ...claims);
  const claim = fitting.find(isWitnessed) ?? followed ?? largest;
  const near = (end: number): number | undefined =>
    findClosingChunks(form, start, end - REACH.damaged, end + REACH.damaged);
  const end =
    (claim > 0 && !isWitnessed(claim) ? near(start + claim) : undefined) ?? lastPossibleEnd(form, start, claim);
  const isLonger = claim === 0 || end <= start + claim || goesOn(form, start, claim, end, blockBytes);
  return isLonger ? end : start + claim;
}

/** Where chunks start that the last few kilobytes of the audio are really made of. */
function swallowedChunks(form: BoundedForm, start: number, end: number): number | undefined {
  const found = findClosingChunks(form, start, end - REACH.sound, end);
  return found !== undefined && isFamiliarId(headerAt(form, found)!.id) ? found : undefined;
}

/** Whether a chunk starts here, in a file that is damaged further on. */
function startsChunk(form: BoundedForm, offset: number): boolean {
  const fileEnd = form.reader.size;
  const header = headerAt(form, offset);
  if (!header || likelihood(form, offset, fileEnd) >= 3) return header !== undefined;
  if (!isName(header.id) || header.size === 0 || header.size > LARGEST_UNKNOWN_CHUNK) return false;
  const next = offsetAfter(form, offset + HEADER_BYTES + header.size, header.size, fileEnd);
  const isLast = next <= form.formEnd && !holdsSound(form, next, form.formEnd - LEFTOVERS.insideForm);
  return isLast || likelihood(form, next, fileEnd) >= 3 || fileEnd - offset < LEFTOVERS.insideForm;
}

/** Where audio that is at least `least` bytes long has to stop: at the closing chunks, an appended tag, or the end. */
function lastPossibleEnd(form: BoundedForm, start: number, least: number): number {
  const { formEnd, reader } = form;
  const spare = reader.size - formEnd;
  const hasLeftovers = least > 0 && formEnd >= start + least && spare > 0 && spare < LEFTOVERS.afterForm;
  const isFormSound = formEnd > start && (spare === 0 || hasLeftovers || isAppended(form, formEnd));
  const lastTag = reader.size - ID3V1_BYTES;
  const end = isFormSound ? formEnd : lastTag >= start && isAppended(form, lastTag) ? lastTag : reader.size;
  if (least > 0 && end <= start + least + 1) return end;
  const before = (limit: number, reach: number): number | undefined =>
    findClosingChunks(form, start, limit - reach, limit);
  const isInside = formEnd > start + least + 1 && formEnd < end;
  return (
    (isInside ? before(formEnd, REACH.damaged) : undefined) ??
    before(end, REACH.damaged) ??
    (isFormSound ? before(end, REACH.finished) : undefined) ??
    end
  );
}

/** Whether the bytes from the end of the claimed audio to `end` are more of it. */
function goesOn(form: BoundedForm, start: number, claim: number, end: number, blockBytes: number): boolean {
  const from = start + claim;
  const size = end - from;
  if (size >= WRAP) return true;
  if (size <= claim % 2) return false;
  const isInsideForm = form.formEnd > from + 1;
  if (!isInsideForm) {
    const next = offsetAfter(form, from, claim, form.reader.size);
    return size >= LEFTOVERS.afterForm && !isAppended(form, next) && holdsSound(form, from, end);
  }
  // What cannot be read through in an instant may be a long pause, and must not become filler.
  if (size >= LEFTOVERS.insideForm) return size > PROBES * PROBE_BYTES || holdsSound(form, from, end);
  const isText = form.reader.read(from, size).every((byte) => byte === 0 || (byte >= 0x20 && byte < 0x7f));
  return (end - start) % blockBytes === 0 && (claim % blockBytes !== 0 || !isText);
}

function holdsSound({ reader }: Form, from: number, end: number): boolean {
  const step = Math.max(PROBE_BYTES, Math.floor((end - from - PROBE_BYTES) / (PROBES - 1)));
  for (let at = from; at < end; at += step) {
    if (reader.read(at, Math.min(PROBE_BYTES, end - at)).some((byte) => byte !== 0)) return true;
  }
  return false;
}

function faultOf(form: Form, { offset, stated, listed }: StatedAudio, size: number): [string, string] | undefined {
  const isPlaceholder = stated === MAX_U32 || stated === 0 || size > MAX_U32;
  if (listed === undefined ? stated === size : listed === size && (stated === size || isPlaceholder)) return undefined;
  if (listed === size || stated === size) {
    const sizes = `${grouped(stated)} bytes in its header and ${grouped(listed!)} in ds64`;
    return ['data-size-conflict', `The audio declares ${sizes}.`];
  }
  const declared = listed || stated;
  if (declared === 0 || declared === MAX_U32) {
    return ['data-unfinalised', 'The recording was never finalised: its size was not filled in.'];
  }
  const declares = `The audio declares ${grouped(declared)} bytes, but`;
  if (size - declared >= WRAP) {
    return ['data-size-wrapped', 'The recording outgrew 4 GB and its size field wrapped around.'];
  }
  if (size > declared) return ['data-size-short', `${declares} goes on.`];
  return offset + HEADER_BYTES + size === form.reader.size
    ? ['data-truncated', `${declares} the file is cut short.`]
    : ['data-size-long', `${declares} that takes in what follows it.`];
}
