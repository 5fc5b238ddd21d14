/** How much audio a `data` chunk really holds. Recorders that stop without warning leave its size wrong. */
import { MAX_U32 } from '../base/limits';
import { grouped } from '../base/wording';
import { fromLatin1 } from '../text/bytes';
import { HEADER_BYTES } from './chunk';
import { chainReaches, endOfAudio, likelihood, offsetAfter, type Form } from './probe';
import { REMEDIES, type Problem } from './problem';

const WRAP = 2 ** 32;
/** Less than this after the audio is taken for the leftovers that old editors and disk sectors add. */
const LEAST_UNCOUNTED_AUDIO = { insideForm: 256, afterForm: 64 * 1024 };
const APPENDED_TAG = /^(ID3|TAG|APETAGEX|RIFF|LYRICSBEGIN)/;

export function measureAudio(
  form: Form,
  offset: number,
  declared: number,
  formEnd: number,
): { size: number; problem?: Problem } {
  const fileEnd = form.reader.size;
  const start = offset + HEADER_BYTES;
  const recovered = (code: string, finding: string, size: number): { size: number; problem: Problem } => ({
    size,
    problem: {
      code,
      offset,
      message: `${finding} It holds ${grouped(size)} bytes of audio.`,
      remedy: REMEDIES.audioSize,
    },
  });
  const present = (end = fileEnd): number => endOfAudio(form, start, end) - start;
  const chunksFollow = (size: number): boolean => {
    const next = offsetAfter(form, start + size, size, fileEnd);
    return likelihood(form, next, fileEnd) >= 3 || chainReaches(form, next, fileEnd);
  };

  const unfinished = 'The recording was never finalised: its size was not filled in.';
  if (declared === MAX_U32) return recovered('data-unfinalised', unfinished, present());
  if (start + declared > fileEnd) {
    return recovered(
      'data-truncated',
      `The audio declares ${grouped(declared)} bytes, but the file is cut short.`,
      present(),
    );
  }
  if (chunksFollow(declared)) return { size: declared };
  if (declared === 0) return recovered('data-unfinalised', unfinished, present());

  const wrapped = declared + Math.floor((fileEnd - start - declared) / WRAP) * WRAP;
  if (wrapped > declared) {
    const size = chunksFollow(wrapped) ? wrapped : present();
    return recovered('data-size-wrapped', 'The recording outgrew 4 GB and its size field wrapped around.', size);
  }

  const declaredEnd = start + declared;
  const insideForm = formEnd > declaredEnd + 1 && formEnd <= fileEnd;
  const size = present(insideForm ? formEnd : fileEnd);
  const next = offsetAfter(form, declaredEnd, declared, fileEnd);
  const following = form.reader.read(next, Math.min(start + size - next, 4096));
  const isAudio =
    size - declared >= LEAST_UNCOUNTED_AUDIO[insideForm ? 'insideForm' : 'afterForm'] &&
    likelihood(form, next, fileEnd) < 2 &&
    !APPENDED_TAG.test(fromLatin1(following.subarray(0, 16))) &&
    [following, form.reader.read(start + size - 256, 256)].some((bytes) => bytes.some((byte) => byte !== 0));
  if (!isAudio) return { size: declared };
  return recovered('data-size-short', `The audio declares only ${grouped(declared)} bytes, but goes on.`, size);
}
