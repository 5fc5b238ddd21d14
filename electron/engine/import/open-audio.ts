/** Opening for commands that only read, and so take any format. A WAV loads none of the decoding. */
import { Failure } from '@shared/base/errors';
import { withSound } from '@shared/document/decoded';
import type { WavDocument } from '@shared/model/document';
import { openWav, type OpenedWav, type WavInHand } from '../../files/open-wav';
import { SourceStore } from '../../files/source-store';
import type { TaskControls } from '../task';
import type { DecodeOptions } from './decode';
import type { ImportedFile } from './import-file';

export interface AudioInHand extends Pick<WavInHand, 'store' | 'document' | 'parsed' | 'path'> {
  /** The format of `path`, if that is no WAV. */
  readonly importedFrom?: string;
  readonly notices: readonly string[];
  /** Before links were followed. */
  readonly givenPath: string;
  /** Absent for another format. */
  readonly wav?: OpenedWav;
}

interface OpenOptions extends DecodeOptions {
  /** Gives the decoding controls of its own, such as a progress bar that ends before the file is used. */
  readonly whileDecoding?: <T>(decode: (controls: TaskControls) => Promise<T>) => Promise<T>;
}

export async function openAudio(
  store: SourceStore,
  path: string,
  { whileDecoding = (decode) => decode({}), ...options }: OpenOptions = {},
): Promise<OpenedWav | ImportedFile> {
  try {
    return await openWav(store, path, options.codePage);
  } catch (error) {
    const importer = error instanceof Failure && error.kind === 'not-a-wav' && (await import('./import-file'));
    if (!importer || !importer.isOtherAudio(path)) throw error;
    return whileDecoding((controls) => importer.importFile(store, path, { ...options, ...controls }));
  }
}

/** Opens a WAV, or another format as one, in a store of its own for just as long as `use` runs. */
export async function withOpenAudio<T>(
  path: string,
  use: (audio: AudioInHand) => T | Promise<T>,
  options?: OpenOptions,
): Promise<T> {
  const store = new SourceStore();
  try {
    const opened = await openAudio(store, path, options);
    const notices = 'importedFrom' in opened ? opened.notices : opened.notice ? [opened.notice] : [];
    const wav = 'importedFrom' in opened ? undefined : opened;
    return await use({ ...opened, store, document: opened.parsed.document, notices, givenPath: path, wav });
  } finally {
    store.releaseAll();
  }
}

/** The document with samples that can be read: as it is, unless its audio is MP3, GSM or the like. */
export async function withDecodedSound(
  { store, document, path }: Pick<AudioInHand, 'store' | 'document' | 'path'>,
  options?: DecodeOptions,
): Promise<{ document: WavDocument; notices: string[] }> {
  if (document.format.encoding !== 'opaque') return { document, notices: [] };
  const { decodeSound } = await import('./decode');
  const sound = await decodeSound(store, document, path, options);
  return { document: withSound(document, sound), notices: sound.problems.map(({ message }) => message) };
}
