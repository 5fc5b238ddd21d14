import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { dialog, type FileFilter, type OpenDialogOptions, type SaveDialogOptions } from 'electron';
import { Failure } from '@shared/errors';
import type { ChosenPath } from '@shared/ipc/shell';
import type { MainWindow } from './window';

const WAV_EXTENSIONS = ['wav', 'wave', 'bwf', 'rf64', 'amb'];

/** GTK matches extensions by case, and recorders write them in capitals. */
export const WAV_FILTERS: FileFilter[] = [
  { name: 'WAV files', extensions: WAV_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]) },
  { name: 'All files', extensions: ['*'] },
];

function kindOf(path: string): ChosenPath['kind'] {
  if (WAV_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`))) return 'wav';
  try {
    return statSync(path).isDirectory() ? 'folder' : 'other';
  } catch {
    return 'other';
  }
}

/** The only paths that the window can refer to: those the user chose, dropped or launched the app with. */
export class ChosenPaths {
  private readonly paths: string[] = [];

  constructor(private readonly window: MainWindow) {}

  offer(path: string): ChosenPath {
    return { token: this.paths.push(path) - 1, name: basename(path), folder: dirname(path), kind: kindOf(path) };
  }

  pathOf(token: number): string {
    const path = this.paths[token];
    if (path === undefined) throw new Failure('invalid', 'That file was not chosen by the user.');
    return path;
  }

  /** Empty if the user cancels. */
  async askToOpen(options: OpenDialogOptions): Promise<string[]> {
    return (await dialog.showOpenDialog(this.window.current, options)).filePaths;
  }

  async askToSave(options: SaveDialogOptions): Promise<string | undefined> {
    const properties: SaveDialogOptions['properties'] = ['createDirectory', 'showOverwriteConfirmation'];
    const { canceled, filePath } = await dialog.showSaveDialog(this.window.current, { properties, ...options });
    return canceled ? undefined : filePath;
  }
}
