/** Work on many files of a folder. */
import { basename, relative, sep } from 'node:path';
import { Failure } from '@shared/base/errors';
import type { Outcome } from '@shared/base/outcome';
import { withCollisions, type Rename } from '@shared/batch/rename';
import { reportAsCsv, soundReport } from '@shared/batch/report';
import { reportAsHtml } from '@shared/batch/report-page';
import type { ListedFile } from '@shared/batch/listed-file';
import type { folderWorkCalls, Made } from '@shared/ipc/folder';
import type { AppContext } from '../app/context';
import { filtersFor, WAV_FILTERS } from '../app/paths';
import { printToPdf } from '../app/pdf';
import type { Handlers } from '../app/requests';
import { applyEdits } from '../engine/batch/edit-files';
import { checkMd5 } from '../engine/batch/md5';
import { mergeFiles } from '../engine/batch/merge-files';
import { listFiles } from '../engine/batch/read-files';
import { checkRenames, renameFiles } from '../engine/batch/rename-files';
import { planTable } from '../engine/batch/tables';
import { tableText } from '../engine/batch/table-text';
import { writeText } from '../engine/batch/write-text';
import { followLinks } from '../files/real-path';

interface Chosen {
  readonly token: number;
  readonly job: number;
  readonly names: readonly string[];
}

const pathsOf = ({ token, names }: Omit<Chosen, 'job'>, { paths }: AppContext): string[] =>
  names.map((name) => paths.within(token, name));

function onDisk(token: number, renames: readonly Rename[], { paths }: AppContext): Rename[] {
  return renames.map(({ from, to }) => ({ from: paths.within(token, from), to: paths.within(token, to) }));
}

/** Asks where to, reads the files, and writes what `contentOf` makes of them. */
async function writeAbout(
  chosen: Chosen,
  context: AppContext,
  { title, ending }: { title: string; ending: string },
  contentOf: (files: ListedFile[], path: string) => string | Promise<Uint8Array>,
): Promise<Made> {
  const folder = context.paths.pathOf(chosen.token);
  const extension = ending.split('.').at(-1)!;
  const place = { folder, name: `${basename(folder)}${ending}` };
  const path = await context.paths.askToSave(title, place, filtersFor(extension.toUpperCase(), [extension]));
  if (path === undefined) return undefined;
  const files = await context.jobs.run(chosen.job, (controls) => listFiles(pathsOf(chosen, context), controls));
  await writeText(path, await contentOf(files, path), { replace: true });
  return {
    name: basename(path),
    notices: files.flatMap(({ name, error }) => (error ? `${basename(name)}: ${error}` : [])),
  };
}

export const folderWorkHandlers: Handlers<typeof folderWorkCalls> = {
  'folder.save': ({ token, job, edits }, { paths, jobs }) => {
    const located = edits.map((edit) => ({ ...edit, path: paths.within(token, edit.name) }));
    return jobs.run(job, (controls) => applyEdits(located, controls));
  },
  'folder.checkRenames': ({ token, renames }, context) => {
    const checked = checkRenames(onDisk(token, renames, context));
    return withCollisions(renames.map((rename, index) => ({ ...rename, fault: checked[index]!.fault })));
  },
  'folder.rename': async ({ token, job, renames: named }, context) => {
    const { sessions, jobs } = context;
    const renames = checkRenames(onDisk(token, named, context));
    const faulty = renames.find(({ fault }) => fault);
    if (faulty) throw new Failure('invalid', `Nothing was renamed. ${basename(faulty.from)}: ${faulty.fault}`);
    const open = renames.map(({ from }) => sessions.withPath(followLinks(from)));
    for (const session of open) if (session) session.isSaving = true;
    let outcomes: Outcome[] = [];
    try {
      outcomes = await jobs.run(job, (controls) => renameFiles(renames, controls));
    } finally {
      open.forEach((session, index) => {
        if (session && outcomes[index]?.state === 'done') session.followRename(followLinks(renames[index]!.to));
        if (session) session.isSaving = false;
      });
    }
    const moved = open.flatMap((session, index) => (session && outcomes[index]!.state === 'done' ? session : []));
    return { outcomes, tabs: moved.map(({ handle, place }) => ({ handle, ...place })) };
  },
  'folder.md5': ({ mode, ...chosen }, context) =>
    context.jobs.run(chosen.job, (controls) => checkMd5(pathsOf(chosen, context), mode, controls)),

  'folder.readTable': async ({ token, job, table, codePage }, { paths, jobs }) => {
    const options = { title: 'Import a Table', filters: filtersFor('Tables', ['csv', 'tsv', 'txt']) };
    const [path] =
      table === undefined ? await paths.askToOpen({ ...options, properties: ['openFile'] }) : [paths.pathOf(table)];
    if (path === undefined) return undefined;
    const folder = paths.pathOf(token);
    const { edits, faults, notices } = await jobs.run(job, (controls) =>
      planTable(path, { ...controls, folder, tableCodePage: codePage }),
    );
    const nameOf = (file: string): string => relative(folder, file).replaceAll(sep, '/');
    return {
      table: paths.offer(path),
      edits: edits.map(({ path, values }) => ({ name: nameOf(path), values })),
      faults,
      notices,
    };
  },
  'folder.writeTable': ({ columns, delimiter, ...chosen }, context) =>
    writeAbout(
      chosen,
      context,
      { title: 'Export a Table', ending: delimiter === '\t' ? '.tsv' : '.csv' },
      (files, path) => tableText(files, columns, path, delimiter),
    ),
  'folder.report': ({ type, heading, ...chosen }, context) =>
    writeAbout(chosen, context, { title: 'Sound Report', ending: ` sound report.${type}` }, (files) => {
      const report = soundReport(files, heading);
      if (type === 'csv') return reportAsCsv(report);
      return type === 'pdf' ? printToPdf(reportAsHtml(report)) : reportAsHtml(report);
    }),
  'folder.merge': async ({ how, name, ...chosen }, context) => {
    const { paths, sessions, jobs } = context;
    const place = { folder: paths.pathOf(chosen.token), name: basename(name) };
    const path = await paths.askToSave(how === 'join' ? 'Join' : 'Combine', place, WAV_FILTERS);
    if (path === undefined) return undefined;
    sessions.checkNotOpen(path);
    const sources = pathsOf(chosen, context);
    const notices = await jobs.run(chosen.job, (controls) =>
      mergeFiles(how, sources, path, { ...controls, replace: true }),
    );
    return { name: basename(path), notices };
  },
};
