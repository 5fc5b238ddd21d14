import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sumOf } from '@shared/base/numbers';
import { partsOfName } from '@shared/batch/listed-file';
import { extensionFor, FILE_TYPES, nameForType } from '@shared/containers/write/file-types';
import { withSound } from '@shared/document/decoded';
import type { ExportOptions } from '@shared/export/options';
import { previewExport, previewSplit } from '@shared/export/preview';
import { splitParts } from '@shared/export/split';
import type { Split } from '@shared/export/split-options';
import { needsSamples } from '@shared/export/target';
import type { exportCalls } from '@shared/ipc/export';
import type { WavDocument } from '@shared/model/document';
import type { AppContext } from '../app/context';
import { filtersFor } from '../app/paths';
import type { Handlers } from '../app/requests';
import { exportMany, targetOf, type NamedFile } from '../engine/batch/export-many';
import { exportFiles, type ExportTarget } from '../engine/export/export';
import { withDecodedSound, withOpenAudio } from '../engine/import/open-audio';
import { explain } from '../files/explain';
import type { Session } from '../session/session';

interface Request {
  readonly options: ExportOptions;
  readonly split?: Split;
}

function documentFor({ document, decoded }: Session, { options, split }: Request): WavDocument {
  return decoded && (split || needsSamples(options)) ? withSound(document, decoded) : document;
}

function targetsAt(path: string, session: Session, request: Request): ExportTarget[] {
  const { options, split } = request;
  if (!split) return [{ path, options }];
  const parts = splitParts(documentFor(session, request), options, split, session.stem);
  return parts.map((part) => ({ ...part, path: join(path, part.name) }));
}

function askForFile(
  { place, stem }: Session,
  options: ExportOptions,
  { paths }: AppContext,
): Promise<string | undefined> {
  const { type = 'wav' } = options;
  const name = `${stem}${type === 'wav' ? ' export' : ''}.${extensionFor(options)}`;
  return paths.askToSave('Export', { ...place, name }, filtersFor(FILE_TYPES[type].name, FILE_TYPES[type].extensions));
}

function filesOf({ folder, names }: { folder: number; names: string[] }, { paths }: AppContext): NamedFile[] {
  return names.map((name) => ({ name, path: paths.within(folder, name) }));
}

export const exportHandlers: Handlers<typeof exportCalls> = {
  'export.preview': ({ handle, ...request }, { store, sessions }) => {
    const session = sessions.get(handle);
    const { options, split } = request;
    const document = documentFor(session, request);
    return split
      ? previewSplit(store, document, options, session.parsed, split, session.stem)
      : previewExport(store, document, options, session.parsed);
  },

  'export.choose': async ({ handle, ...request }, context) => {
    const { sessions, paths } = context;
    const session = sessions.get(handle);
    const { options, split } = request;
    const chosen = await (split ? paths.askForExportFolder() : askForFile(session, options, context));
    if (chosen === undefined) return undefined;
    const path = split ? chosen : nameForType(chosen, options.type ?? 'wav');
    const taken = targetsAt(path, session, request).filter((target) => existsSync(target.path));
    for (const target of taken) sessions.checkNotOpen(target.path);
    // The system's dialog has already asked about the very name that was typed.
    const existing = !split && path === chosen ? 0 : taken.length;
    return { token: paths.offer(path, taken.length > 0).token, name: basename(path), existing };
  },

  'export.run': async ({ handle, token, job, ...request }, { store, sessions, paths, jobs }) => {
    const session = sessions.get(handle);
    const path = paths.pathOf(token);
    session.checkReadable();
    const { parsed: known, origin: original, place } = session;
    const rules = { known, original, parentName: place.name, replace: paths.mayReplace(token) };
    const targets = targetsAt(path, session, request);
    const results = await jobs
      .run(job, (controls) => exportFiles(store, documentFor(session, request), targets, { ...controls, ...rules }))
      .catch((error: unknown) => {
        throw explain(error, basename(path));
      });
    return {
      name: basename(path),
      files: results.length,
      size: sumOf(results, ({ size }) => size),
      findings: [...new Set(results.flatMap(({ findings }) => findings))],
    };
  },

  'export.previewMany': ({ options, split, ...chosen }, context) => {
    const [{ path, name }] = filesOf(chosen, context) as [NamedFile];
    return withOpenAudio(path, async (audio) => {
      const { store, parsed } = audio;
      const { document } =
        split || needsSamples(options) ? await withDecodedSound(audio, { skipsSamples: true }) : audio;
      return split
        ? previewSplit(store, document, options, parsed, split, partsOfName(name).stem)
        : previewExport(store, document, options, parsed);
    });
  },

  'export.chooseForMany': async ({ options, split, ...chosen }, context) => {
    const path = await context.paths.askForExportFolder();
    if (path === undefined) return undefined;
    // The parts of a split have no names yet. One that is taken fails by itself.
    const targets = split ? [] : filesOf(chosen, context).map((file) => targetOf(file, path, { options }));
    const taken = targets.filter((target) => existsSync(target));
    for (const target of taken) context.sessions.checkNotOpen(target);
    return { token: context.paths.offer(path, taken.length > 0).token, name: basename(path), existing: taken.length };
  },

  'export.runMany': ({ options, split, token, job, ...chosen }, context) => {
    const { paths, jobs } = context;
    const rules = { replace: paths.mayReplace(token) };
    return jobs.run(job, (controls) =>
      exportMany(filesOf(chosen, context), paths.pathOf(token), { options, split }, { ...controls, ...rules }),
    );
  },
};
