/** Tables and reports as files. */
import { writeTextFile } from '../../files/write-text';

export interface Replacing {
  /** The user has agreed to replace a file of this name. */
  readonly replace?: boolean;
}

export function writeText(path: string, text: string | Uint8Array, { replace = false }: Replacing = {}): Promise<void> {
  return writeTextFile(path, text, { replace, marksUnicode: !/\.html?$/i.test(path) });
}
