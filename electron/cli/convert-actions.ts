import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { Failure } from '@shared/base/errors';
import { typeOfName } from '@shared/containers/write/file-types';
import { exportAudio, type Exported, type FileExport } from '../engine/export/export-file';
import type { CrewPool } from '../engine/crew/pool';
import { codeOf, explain } from '../files/explain';
import { requestOf, type Flags } from './export-flags';
import { checkOutput } from './options';
import { printNotices } from './outcome';
import { withProgress } from './progress';
import { withAnyAudio } from './with-any-audio';

/** What every file of a split has to say is said once. */
function report(where: string, { files, notices }: Exported): void {
  const shared = files[0]!.notices.filter((line) => files.every((file) => file.notices.includes(line)));
  printNotices(where, shared);
  for (const file of files)
    printNotices(
      file.path,
      file.notices.filter((line) => !shared.includes(line)),
    );
  printNotices(where, notices);
}

function write(input: string, where: string, request: FileExport, command: Command, pool: CrewPool): Promise<Exported> {
  const { force } = command.opts<Flags>();
  const checkTarget = (path: string): void => checkOutput(path, force);
  const rules = { pool, checkTarget, replace: force, joinsIn: true, makeFolders: request.split !== undefined };
  return withAnyAudio(input, command, async (audio) => {
    const exported = await withProgress((controls) =>
      exportAudio(audio, where, request, { ...controls, ...rules }),
    ).catch((error: unknown) => {
      const isAboutTheDisk = error instanceof Failure ? error.kind === 'file-system' : codeOf(error) !== undefined;
      throw isAboutTheDisk ? explain(error, `cannot export to ${where}`) : error;
    });
    report(where, exported);
    return exported;
  });
}

export async function convert(
  input: string,
  path: string,
  flags: Flags,
  command: Command,
  pool: CrewPool,
): Promise<void> {
  const request = await requestOf(flags, command, typeOfName(path) ?? 'wav');
  checkOutput(path, flags.force);
  await write(input, path, request, command, pool);
}

export async function split(
  input: string,
  folder: string,
  flags: Flags,
  command: Command,
  pool: CrewPool,
): Promise<void> {
  const { by, pattern } = flags;
  const request = await requestOf(flags, command, typeOfName(pattern ?? ''));
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new Failure('invalid', `${folder} is a file, not a folder.`);
  const { files } = await write(input, folder, { ...request, split: { by, pattern } }, command, pool);
  for (const { path } of files) console.log(path);
}
