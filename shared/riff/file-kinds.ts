/** What a file that is no WAV seems to be, from its first bytes. */
export interface FileKind {
  /** As it follows "it seems to be". */
  readonly name: string;
  /** ffmpeg's name for a kind that can hold sound. None of these refers to other files, as a playlist does. */
  readonly demuxer?: string;
}

const SIGNATURES: readonly (readonly [signature: RegExp, name: string, demuxer?: string])[] = [
  [/^RIFF.{4}AVI /s, 'an AVI video', 'avi'],
  [/^RIFF.{4}XWMA/s, 'an xWMA file', 'xwma'],
  [/^RIFF.{4}WEBP/s, 'a WebP image'],
  [/^RIFF.{4}RMID/s, 'a MIDI file'],
  [/^riff\x2e\x91/, 'a Sony Wave64 file', 'w64'],
  [/^FORM.{4}AIF[FC]/s, 'an AIFF file', 'aiff'],
  [/^(FORM.{4}(8SVX|16SV)|FRM8)/s, 'an IFF sound file', 'iff'],
  [/^fLaC/, 'a FLAC file', 'flac'],
  [/^OggS/, 'an Ogg file', 'ogg'],
  [/^caff/, 'a Core Audio (CAF) file', 'caf'],
  [/^wvpk/, 'a WavPack file', 'wv'],
  [/^MAC .[^ -~]/s, "a Monkey's Audio file", 'ape'],
  [/^TTA1/, 'a True Audio file', 'tta'],
  [/^tBaK/, 'a TAK file', 'tak'],
  [/^ajkg/, 'a Shorten file', 'shn'],
  [/^MPCK/, 'a Musepack file', 'mpc8'],
  [/^DSD \p{Cc}/u, 'a DSD file', 'dsf'],
  [/^#!AMR/, 'an AMR file', 'amr'],
  [/^\p{Cc}ds[s2]/u, 'a dictation (DSS) file', 'dss'],
  [/^Creative Voice/, 'a Creative Voice file', 'voc'],
  [/^\.snd/, 'a Sun audio (AU) file', 'au'],
  [/^\.(RMF|ra\xfd)/, 'a RealMedia file', 'rm'],
  [/^NIST_1A/, 'a NIST SPHERE file', 'nistsphere'],
  [/^MThd/, 'a MIDI file'],
  [/^.{4}ftyp/s, 'an MP4 or M4A file', 'mov'],
  [/^\0.{3}(moov|mdat|wide)/s, 'a QuickTime file', 'mov'],
  [/^.\x45\xdf\xa3/s, 'a Matroska or WebM file', 'matroska'],
  [/^\x30\x26\xb2\x75/, 'a Windows Media file', 'asf'],
  [/^\p{Cc}{2}\+4\p{Cc}/u, 'an MXF file', 'mxf'],
  [/^FLV\p{Cc}/u, 'a Flash video', 'flv'],
  [/^\0\0\p{Cc}\xba/u, 'an MPEG video', 'mpeg'],
  [/^G@\p{Cc}/u, 'an MPEG transport stream', 'mpegts'],
  [/^\vw/, 'a Dolby Digital file', 'ac3'],
  [/^\x7f\xfe\x80/, 'a DTS file', 'dts'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^\x89PNG/, 'a PNG image'],
  [/^\0\p{Cc}{3}\0\p{Cc}\0\0Mac OS X/u, 'the hidden companion that macOS writes beside a file'],
  [/^%PDF/, 'a PDF document'],
  [/^PK\p{Cc}/u, 'a ZIP archive'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'an AAC file', 'aac'],
  [/^(ID3|\xff[\xe2-\xff])/, 'an MP3 file', 'mp3'],
  [/^version https:..git-lfs/, 'a Git LFS pointer, not the recording itself'],
  [/^\s*<(!doctype html|html)/i, 'a web page'],
  [/^\0+$/, 'nothing but zeros at its start'],
  [/^[\t\r\n -~]+$/, 'a text file'],
];

/** `head` has a character for each byte. */
export function kindOfFile(head: string): FileKind | undefined {
  const [, name, demuxer] = SIGNATURES.find(([signature]) => signature.test(head)) ?? [];
  return name === undefined ? undefined : { name, demuxer };
}
