/** Edits that change which audio there is. None reads a sample, so each costs the same on a file of any size. */
import { asSamples, frameCount, isSlnt, sliceAudio, type FrameRange, type Span } from '../../audio/spans';
import { spliceAudio } from '../../audio/splice';
import { Failure } from '../../base/errors';
import { MAX_U32 } from '../../base/limits';
import type { WavDocument } from '../../model/document';
import { FrameMap } from '../../model/frame-map';
import { canonicalId } from '../../riff/chunk';
import { checkDecodable } from '../../samples/codecs';
import { encodingName, isAdpcm, type Format } from '../../samples/format';
import { withAudio } from '../follow';
import { checkFrames } from './markers';

/** What to tell the user before the first edit of compressed audio. */
export function reencodingNotice(format: Format): string | undefined {
  const lead = `This audio is compressed (${encodingName(format)}).`;
  if (format.encoding === 'alaw' || format.encoding === 'mulaw') {
    return `${lead} The samples that an edit changes will be re-encoded, which loses a little quality. The rest are kept exactly.`;
  }
  if (isAdpcm(format.encoding)) {
    return `${lead} What an edit changes or moves will be re-encoded when you save, which loses a little quality.`;
  }
  return undefined;
}

/** Fails unless the audio can be decoded and the range, which may be empty, lies within it. */
function checkEditable({ format, audio }: WavDocument, { start, end }: FrameRange): void {
  checkDecodable(format);
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end < start || end > frameCount(audio)) {
    throw new Failure('invalid', 'That range is not within the audio.');
  }
}

export function checkSelection(document: WavDocument, range: FrameRange): void {
  checkEditable(document, range);
  if (range.start === range.end) throw new Failure('invalid', 'Select some audio first.');
}

export function isWavl({ chunks, audio }: WavDocument): boolean {
  return audio.some(isSlnt) || chunks.some(({ id }) => canonicalId(id) === 'LIST/wavl');
}

/** Each `data` chunk of a `wavl` holds whole blocks, so with blocks of several frames, padding would shift the sound. */
export function canHoldSlnt({ blockFrames }: Format): boolean {
  return blockFrames === 1;
}

function withSpans(document: WavDocument, audio: readonly Span[], map: FrameMap): WavDocument {
  return withAudio(document, { audio: canHoldSlnt(document.format) ? audio : audio.map(asSamples), map });
}

/** Puts new sound in place of a range. Whatever lay wholly in the range goes with it. */
export function replaceAudio(document: WavDocument, range: FrameRange, inserted: readonly Span[]): WavDocument {
  checkEditable(document, range);
  const audio = spliceAudio(document.audio, range, inserted);
  const edited = withSpans(document, audio, FrameMap.splice(range, frameCount(inserted)));
  if (edited.markers.some(({ position, length }) => position > MAX_U32 || length > MAX_U32)) {
    throw new Failure('too-large', 'That would move a marker past the last frame that a WAV cue can hold.');
  }
  return edited;
}

/** Puts other samples of the same sound in place of those from `start` on. Nothing moves. */
export function overwriteAudio(document: WavDocument, start: number, spans: readonly Span[]): WavDocument {
  const range = { start, end: start + frameCount(spans) };
  checkEditable(document, range);
  return withSpans(document, spliceAudio(document.audio, range, spans), FrameMap.identity);
}

export function deleteAudio(document: WavDocument, range: FrameRange): WavDocument {
  checkSelection(document, range);
  return replaceAudio(document, range, []);
}

export function trimAudio(document: WavDocument, range: FrameRange): WavDocument {
  checkSelection(document, range);
  const frames = frameCount(document.audio);
  if (range.end - range.start === frames) return document;
  return withSpans(document, sliceAudio(document.audio, range), FrameMap.keeping([range], frames));
}

export function insertSilence(document: WavDocument, at: number, frames: number, slnt = isWavl(document)): WavDocument {
  checkFrames('length', frames);
  if (frames === 0) throw new Failure('invalid', 'Silence must be at least one frame long.');
  return replaceAudio(document, { start: at, end: at }, [{ kind: 'silence', frames, levels: [], slnt }]);
}
