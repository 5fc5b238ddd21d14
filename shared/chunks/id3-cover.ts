/**
 * The cover of an ID3 tag. So that a document stays small, its field only describes a picture that is in the file. One
 * that is not saved yet is held whole, as a data URL.
 */
import { Failure } from '../base/errors';
import { pictureKind } from '../base/picture-kind';
import { counted, formatBytes } from '../base/wording';
import { toBase64, toLatin1 } from '../text/bytes';
import { contentOf, newFrame, type Frame } from './id3-frames';
import { stringAt, type Id3Context } from './id3-text';

// Every runtime has it, but no type library that is free of Node and the DOM does.
declare function atob(base64: string): string;

export const COVER_KEY = 'id3.cover';
/** It is also the most that a FLAC file can take over. */
export const MOST_COVER_BYTES = 16_000_000;

export interface Cover {
  /** A MIME type. */
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** The picture type, in ID3 as in FLAC. */
export const FRONT_COVER = 3;

function pictureIn(frame: Frame, { version, text }: Id3Context): (Cover & { frame: Frame; use: number }) | undefined {
  const content = frame.id === 'APIC' ? contentOf(frame, version) : undefined;
  const typeEnd = content?.indexOf(0, 1) ?? -1;
  if (!content || typeEnd < 0) return undefined;
  const bytes = content.subarray(stringAt(content, typeEnd + 2, text).end);
  // The type that the frame states is often wrong, or no MIME type at all.
  const type = pictureKind(bytes)?.type ?? 'application/octet-stream';
  return { frame, use: content[typeEnd + 1] ?? 0, type, bytes };
}

/** The front cover, or else the first picture: many programs do not say what theirs is. */
export function coverIn(frames: readonly Frame[], context: Id3Context): (Cover & { frame: Frame }) | undefined {
  const pictures = frames.flatMap((frame) => pictureIn(frame, context) ?? []);
  return pictures.find(({ use }) => use === FRONT_COVER) ?? pictures[0];
}

export function describeCover({ type, bytes }: Cover): string {
  return `${type}, ${counted(bytes.length, 'byte')}`;
}

/** Fails for anything but a picture of a size that players take. */
function checkedCover(bytes: Uint8Array): Cover {
  const kind = pictureKind(bytes);
  if (!kind) throw new Failure('invalid', 'A cover must be a JPEG, PNG, GIF, WebP or BMP picture.');
  if (bytes.length > MOST_COVER_BYTES)
    throw new Failure('too-large', `A cover can be at most ${formatBytes(MOST_COVER_BYTES)}.`);
  return { type: kind.type, bytes };
}

/** The value of the field for a new cover. */
export function coverValue(bytes: Uint8Array): string {
  return `data:${checkedCover(bytes).type};base64,${toBase64(bytes)}`;
}

/** The picture that a value holds; `undefined` if it only describes one. */
export function coverInValue(value: string): Cover | undefined {
  if (!value.startsWith('data:')) return undefined;
  let stored = '';
  try {
    stored = atob(value.slice(value.indexOf(',') + 1));
  } catch {
    // Then it is no picture, as the check will say.
  }
  return checkedCover(toLatin1(stored));
}

/** Replaces the picture that `coverIn` finds, unless that says it shows something else. No cover removes it. */
export function withCoverFrame(frames: readonly Frame[], cover: Cover | undefined, context: Id3Context): Frame[] {
  const old = coverIn(frames, context)?.frame;
  if (!cover) return frames.filter((frame) => frame !== old);
  const added = newFrame('APIC', toLatin1(`\0${cover.type}\0`), Uint8Array.of(FRONT_COVER, 0), cover.bytes);
  const isReplaced = old !== undefined && [0, FRONT_COVER].includes(pictureIn(old, context)!.use);
  return isReplaced ? frames.map((frame) => (frame === old ? added : frame)) : [...frames, added];
}
