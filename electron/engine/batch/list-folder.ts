import { opendirSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { frameCount } from '@shared/audio/spans';
import { readWav } from '@shared/document/read';
import type { FolderFile, WavSummary } from '@shared/ipc/folder';
import { explain } from '../../files/explain';
import { withSource } from '../../files/open-wav';

/** A table cell shows no more, and a coding history can run to pages. */
const MOST_FIELD_CHARACTERS = 300;

export function summarise(path: string): WavSummary {
  const { format, audio, markers, problems, fields } = withSource(
    path,
    ({ sources, source }) => readWav(sources, source).document,
  );
  const shortened = Object.entries(fields).map(([key, value]) => [key, value.slice(0, MOST_FIELD_CHARACTERS)]);
  return {
    format,
    frames: frameCount(audio),
    markers: markers.length,
    problems: problems.map(({ message }) => message),
    fields: Object.fromEntries(shortened),
  };
}

export interface FolderQuery {
  readonly folder: string;
  readonly extensions: readonly string[];
  readonly deep: boolean;
}

/** Hidden files are left out, such as the `._` companions that macOS leaves on memory cards. */
export function listFolder(
  { folder, extensions, deep }: FolderQuery,
  onProgress?: (fraction: number) => void,
): FolderFile[] {
  // The search would pass over a folder that cannot be read as if it were empty.
  opendirSync(folder).closeSync();
  const patterns = extensions.map((extension) => `${deep ? '**/' : ''}*.${extension}`);
  const names = globSync(patterns, { cwd: folder, caseSensitiveMatch: false, expandDirectories: false });
  return names.map((name, index) => {
    onProgress?.(index / names.length);
    try {
      return { name, summary: summarise(join(folder, name)) };
    } catch (error) {
      return { name, error: explain(error).message };
    }
  });
}
