import type { Command } from 'commander';
import { withOpenAudio, type AudioInHand } from '../engine/import/open-audio';
import { explain } from '../files/explain';
import { codePageOf } from './code-page';
import { printNotices } from './outcome';
import { withProgress } from './progress';

/** As `withWav`, for a command that only reads: another format is opened as a WAV. */
export async function withAnyAudio<T>(
  path: string,
  command: Command,
  use: (audio: AudioInHand) => T | Promise<T>,
  { skipsSamples = false } = {},
): Promise<T> {
  const withNotices = (audio: AudioInHand): T | Promise<T> => {
    printNotices(path, audio.notices);
    return use(audio);
  };
  const options = { codePage: codePageOf(command), skipsSamples, whileDecoding: withProgress };
  return withOpenAudio(path, withNotices, options).catch((error: unknown) => {
    throw explain(error, path);
  });
}
