import { statSync } from 'node:fs';
import { basename, relative } from 'node:path';
import type { Command } from 'commander';
import { exportMany, type NamedFile } from '../engine/batch/export-many';
import { ignoringErrors } from '../files/explain';
import { requestOf, type Flags } from './export-flags';
import { pathsUnder, reportOutcomes, runAndReport } from './many-files';
import { printNotices } from './outcome';

function filesAt(given: string): NamedFile[] {
  if (!ignoringErrors(() => statSync(given).isDirectory())) return [{ path: given, name: basename(given) }];
  return pathsUnder([given]).map((path) => ({ path, name: relative(given, path) }));
}

export async function convertMany(given: string[], folder: string, flags: Flags, command: Command): Promise<void> {
  const request = await requestOf(flags, command);
  const files = [...new Set(given)].flatMap(filesAt);
  const paths = files.map(({ path }) => path);
  await runAndReport(
    command,
    (controls) => exportMany(files, folder, request, { ...controls, replace: flags.force }),
    (outcomes) => {
      outcomes.forEach(({ notices = [] }, index) => printNotices(paths[index]!, notices));
      reportOutcomes(paths, outcomes);
    },
  );
}
