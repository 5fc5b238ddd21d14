import { statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { app, dialog, type FileFilter, type OpenDialogOptions } from 'electron';
import { Failure } from '@shared/base/errors';
import { FILE_TYPES, typeOfName } from '@shared/containers/write/file-types';
import type { ChosenPath, FilePlace } from '@shared/ipc/files';
import { ignoringErrors } from '../files/explain';
import type { SettingsFile } from './settings-file';
import type { MainWindow } from './window';

/** GTK matches extensions by case, and recorders write them in capitals. */
export function filtersFor(name: string, extensions: readonly string[]): FileFilter[] {
  return [
    { name, extensions: extensions.flatMap((extension) => [extension, extension.toUpperCase()]) },
    { name: 'All files', extensions: ['*'] },
  ];
}

export const WAV_FILTERS = filtersFor('WAV files', FILE_TYPES.wav.extensions);

/** What can be opened, and not written. */
const ONLY_READ = ['opus', 'w64', 'mp2', 'm4a', 'aac'];
export const AUDIO_FILTERS = filtersFor('Audio files', [
  ...Object.values(FILE_TYPES).flatMap(({ extensions }) => extensions),
  ...ONLY_READ,
]);

function isFolder(path: string): boolean {
  return ignoringErrors(() => statSync(path).isDirectory()) ?? false;
}

function kindOf(path: string): ChosenPath['kind'] {
  if (typeOfName(path) === 'wav') return 'wav';
  return isFolder(path) ? 'folder' : 'other';
}

/** The only paths that the window can refer to: those the user chose, dropped or launched the app with. */
export class ChosenPaths {
  /** The folder of the file that is being shown. */
  presentFolder: string | undefined;
  private readonly paths: string[] = [];
  private readonly replaceable = new Set<number>();

  constructor(
    private readonly window: MainWindow,
    private readonly settings: SettingsFile,
  ) {}

  /** `isReplaceable` if the user is asked about replacing what is there. */
  offer(path: string, isReplaceable = false): ChosenPath {
    const token = this.paths.push(path) - 1;
    if (isReplaceable) this.replaceable.add(token);
    return { token, name: basename(path), folder: dirname(path), kind: kindOf(path) };
  }

  pathOf(token: number): string {
    const path = this.paths[token];
    if (path === undefined) throw new Failure('invalid', 'That file was not chosen by the user.');
    return path;
  }

  mayReplace(token: number): boolean {
    return this.replaceable.has(token);
  }

  /** Choosing a folder chooses what is in it, and nothing else. */
  within(token: number, name: string): string {
    const folder = this.pathOf(token);
    const path = join(folder, name);
    const steps = relative(folder, path);
    if (isAbsolute(steps) || steps.split(sep)[0] === '..')
      throw new Failure('invalid', 'That file is not in the folder.');
    return path;
  }

  /** Empty if the user cancels. */
  async askToOpen(options: Omit<OpenDialogOptions, 'defaultPath'> & { title: string }): Promise<string[]> {
    const defaultPath = this.startFor(options.title);
    const { filePaths } = await dialog.showOpenDialog(this.window.current, { ...options, defaultPath });
    const [first] = filePaths;
    if (first) this.remember(options.title, options.properties?.includes('openDirectory') ? first : dirname(first));
    return filePaths;
  }

  async askForExportFolder(): Promise<string | undefined> {
    const properties: OpenDialogOptions['properties'] = ['openDirectory', 'createDirectory'];
    return (await this.askToOpen({ title: 'Export to Folder', buttonLabel: 'Export', properties }))[0];
  }

  /** The system asks before a file is replaced. */
  async askToSave(title: string, { name, folder }: FilePlace, filters?: FileFilter[]): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window.current, {
      title,
      filters,
      defaultPath: join(this.startFor(title, folder), name),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return undefined;
    this.remember(title, dirname(filePath));
    return filePath;
  }

  /** A dialog's title is its purpose. The folder last used for it may be on a card that has been ejected. */
  private startFor(title: string, present = this.presentFolder): string {
    return (
      [this.settings.value.folders[title], present].find((folder) => folder && isFolder(folder)) ?? app.getPath('home')
    );
  }

  private remember(title: string, folder: string): void {
    this.settings.update({ folders: { ...this.settings.value.folders, [title]: folder } });
  }
}
