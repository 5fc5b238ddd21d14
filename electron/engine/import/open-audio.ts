/** Opening for commands that only read, and so take any format. A WAV loads none of the decoding. */
import type { WavDocument } from '@shared/model/document';
import { isWav } from '@shared/riff/identify';
import { withOpenWav, withSource, type WavInHand } from '../../files/open-wav';
import { SourceStore } from '../../files/source-store';
import type { TaskControls } from '../task';
import type { DecodeOptions } from './decode';

export interface AudioInHand extends WavInHand {
  /** If so, `path` is not a WAV and must never be written. */
  readonly isImported: boolean;
  readonly importedFrom?: string;
  readonly notices: readonly string[];
}

interface OpenOptions extends DecodeOptions {
  /** Gives the decoding controls of its own, such as a progress bar that ends before `use` begins. */
  readonly whileDecoding?: <T>(decode: (controls: TaskControls) => Promise<T>) => Promise<T>;
}

/** Opens a WAV, or another format as one, in a store of its own for just as long as `use` runs. */
export async function withOpenAudio<T>(
  path: string,
  use: (audio: AudioInHand) => T | Promise<T>,
  { whileDecoding = (decode) => decode({}), ...options }: OpenOptions = {},
): Promise<T> {
  const importer = withSource(path, isWav) ? undefined : await import('./import-file');
  if (!importer?.isOtherAudio(path)) {
    const useWav = (wav: WavInHand): T | Promise<T> =>
      use({ ...wav, isImported: false, notices: wav.notice ? [wav.notice] : [] });
    return withOpenWav(path, useWav, options.codePage);
  }
  const store = new SourceStore();
  try {
    const imported = await whileDecoding((controls) => importer.importFile(store, path, { ...options, ...controls }));
    return await use({ ...imported, store, document: imported.parsed.document, isImported: true });
  } finally {
    store.releaseAll();
  }
}

/** The document with samples that can be read: as it is, unless its audio is MP3, GSM or the like. */
export async function withDecodedSound(
  { store, document, path }: WavInHand,
  options?: DecodeOptions,
): Promise<{ document: WavDocument; notices: string[] }> {
  if (document.format.encoding !== 'opaque') return { document, notices: [] };
  const { decodeSound } = await import('./decode');
  const { format, audio, problems } = await decodeSound(store, document, path, options);
  return { document: { ...document, format, audio }, notices: problems.map(({ message }) => message) };
}
