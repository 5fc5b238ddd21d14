import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { app, dialog, type FileFilter, type OpenDialogOptions } from 'electron';
import { Failure } from '@shared/base/errors';
import type { ChosenPath, FilePlace } from '@shared/ipc/files';
import type { MainWindow } from './window';

export const WAV_EXTENSIONS = ['wav', 'wave', 'bwf', 'rf64', 'amb'];

/** GTK matches extensions by case, and recorders write them in capitals. */
export function filtersFor(name: string, extensions: readonly string[]): FileFilter[] {
  return [
    { name, extensions: extensions.flatMap((extension) => [extension, extension.toUpperCase()]) },
    { name: 'All files', extensions: ['*'] },
  ];
}

export const WAV_FILTERS = filtersFor('WAV files', WAV_EXTENSIONS);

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

  async askForExportFolder(defaultPath?: string): Promise<string | undefined> {
    const properties: OpenDialogOptions['properties'] = ['openDirectory', 'createDirectory'];
    return (await this.askToOpen({ title: 'Export to Folder', buttonLabel: 'Export', defaultPath, properties }))[0];
  }

  /** Suggests a name in a folder; without one, in the user's home. */
  async askToSave(
    title: string,
    { name, folder = app.getPath('home') }: FilePlace,
    filters?: FileFilter[],
  ): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window.current, {
      title,
      filters,
      defaultPath: join(folder, name),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }
}
