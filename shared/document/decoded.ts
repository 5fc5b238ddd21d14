import type { Recording } from '../audio/recording';
import type { WavDocument } from '../model/document';
import { FrameMap } from '../model/frame-map';
import { withAudio } from './follow';

/** A document whose audio is MP3, GSM or the like, with the samples that it decodes to in its place. */
export function withSound(document: WavDocument, { audio, format }: Recording): WavDocument {
  return withAudio(document, { audio, format, map: FrameMap.identity });
}
