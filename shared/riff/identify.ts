import { Failure } from '../base/errors';
import { printable } from '../base/wording';
import { fromLatin1 } from '../text/bytes';
import { CONTAINERS, FORM_HEADER_BYTES, type Container } from './chunk';
import { ID3_HEADER_BYTES, id3Size } from './id3-size';
import type { SourceReader } from './source';

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^RIFF.{4}AVI /s, 'an AVI video'],
  [/^RIFF.{4}WEBP/s, 'a WebP image'],
  [/^RIFF.{4}RMID/s, 'a MIDI file'],
  [/^riff\x2e\x91/, 'a Sony Wave64 file'],
  [/^FORM.{4}AIF[FC]/s, 'an AIFF file'],
  [/^fLaC/, 'a FLAC file'],
  [/^OggS/, 'an Ogg file'],
  [/^caff/, 'a Core Audio (CAF) file'],
  [/^wvpk/, 'a WavPack file'],
  [/^\.snd/, 'a Sun audio (AU) file'],
  [/^NIST_1A/, 'a NIST SPHERE file'],
  [/^MThd/, 'a MIDI file'],
  [/^.{4}ftyp/s, 'an MP4 or M4A file'],
  [/^.\x45\xdf\xa3/s, 'a Matroska or WebM file'],
  [/^\x30\x26\xb2\x75/, 'a Windows Media file'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^\x89PNG/, 'a PNG image'],
  [/^\0\p{Cc}{3}\0\p{Cc}\0\0Mac OS X/u, 'the hidden companion that macOS writes beside a file'],
  [/^%PDF/, 'a PDF document'],
  [/^PK\p{Cc}/u, 'a ZIP archive'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'an AAC file'],
  [/^(ID3|\xff[\xe2-\xfd])/, 'an MP3 file'],
  [/^version https:..git-lfs/, 'a Git LFS pointer, not the recording itself'],
  [/^\s*<(!doctype html|html)/i, 'a web page'],
  [/^\0+$/, 'nothing but zeros at its start'],
  [/^[\t\r\n -~]+$/, 'a text file'],
];

const MOST_TAG_PADDING = 4096;

/** Where the WAV starts: taggers that take every file for an MP3 put an ID3 tag in front of it. */
export function startOfForm(reader: SourceReader): number {
  const tagEnd = id3Size(reader.read(0, ID3_HEADER_BYTES));
  if (tagEnd === 0) return 0;
  const padding = fromLatin1(reader.read(tagEnd, MOST_TAG_PADDING)).search(/[^\0]/);
  return padding >= 0 && isWavHeader(reader.read(tagEnd + padding, FORM_HEADER_BYTES)) ? tagEnd + padding : 0;
}

export function isWavHeader(head: Uint8Array): boolean {
  return containerOf(fromLatin1(head.subarray(0, FORM_HEADER_BYTES)), 'WAVE') !== undefined;
}

export function isWav(reader: SourceReader): boolean {
  return isWavHeader(reader.read(startOfForm(reader), FORM_HEADER_BYTES));
}

function containerOf(text: string, formType = ''): Container | undefined {
  return CONTAINERS.find((name) => text.startsWith(name) && text.slice(8).startsWith(formType));
}

/** The container of a WAV file; for anything else, a failure that says what the file seems to be. */
export function identifyContainer(head: Uint8Array): Container {
  const text = fromLatin1(head);
  const container = containerOf(text, 'WAVE');
  if (container) return container;
  throw new Failure('not-a-wav', `This is not a WAV file: ${describe(text, containerOf(text))}.`);
}

function describe(text: string, container: Container | undefined): string {
  if (text === '') return 'it is empty';
  if (container && text.length < FORM_HEADER_BYTES) return 'it ends inside its first header';
  const known = SIGNATURES.find(([signature]) => signature.test(text));
  if (known) return `it seems to be ${known[1]}`;
  if (container) return `it is a ${container} file of type "${printable(text.slice(8, 12))}"`;
  return 'its content is of no kind that Cuewright recognises';
}
