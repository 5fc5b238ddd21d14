import { aiff } from './aiff';
import type { FileType } from './file-types';
import { flac } from './flac';
import { mp3 } from './mp3';
import { oggVorbis } from './ogg-vorbis';
import { wav } from './wav';
import type { Writer } from './writer';

export const WRITERS: Readonly<Record<FileType, Writer>> = { wav, flac, mp3, ogg: oggVorbis, aiff };

export function writerFor({ type = 'wav' }: { readonly type?: FileType }): Writer {
  return WRITERS[type];
}
