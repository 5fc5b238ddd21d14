import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Failure } from '@shared/base/errors';
import { sumOf } from '@shared/base/numbers';
import type { ExportOptions } from '@shared/export/options';
import { previewExport, previewSplit } from '@shared/export/preview';
import { splitParts } from '@shared/export/split';
import type { Split } from '@shared/export/split-options';
import type { exportCalls } from '@shared/ipc/export';
import { WAV_FILTERS } from '../app/paths';
import type { Handlers } from '../app/requests';
import { exportFiles, type ExportTarget } from '../engine/export/export';
import { explain } from '../files/explain';
import { followLinks } from '../files/real-path';
import type { Session } from '../session/session';

function targetsAt(path: string, { document, stem }: Session, options: ExportOptions, split?: Split): ExportTarget[] {
  if (!split) return [{ path, options }];
  return splitParts(document, options, split, stem).map((part) => ({ ...part, path: join(path, part.name) }));
}

export const exportHandlers: Handlers<typeof exportCalls> = {
  'export.preview': ({ handle, options, split }, { store, sessions }) => {
    const { document, parsed, stem } = sessions.get(handle);
    return split
      ? previewSplit(store, document, options, parsed, split, stem)
      : previewExport(store, document, options, parsed);
  },

  'export.choose': async ({ handle, options, split }, { sessions, paths }) => {
    const session = sessions.get(handle);
    const { place, stem } = session;
    const path = split
      ? await paths.askForExportFolder()
      : await paths.askToSave('Export', { ...place, name: `${stem} export.wav` }, WAV_FILTERS);
    if (path === undefined) return undefined;
    const taken = targetsAt(path, session, options, split).filter((target) => existsSync(target.path));
    const open = taken.find((target) => sessions.withPath(followLinks(target.path)));
    if (open) throw new Failure('invalid', `${basename(open.path)} is open in a tab. Export under another name.`);
    // The system's dialog has already asked about a single file.
    return {
      token: paths.offer(path, taken.length > 0).token,
      name: basename(path),
      existing: split ? taken.length : 0,
    };
  },

  'export.run': async ({ handle, options, split, token, job }, { store, sessions, paths, jobs }) => {
    const session = sessions.get(handle);
    const path = paths.pathOf(token);
    session.checkReadable();
    const targets = targetsAt(path, session, options, split);
    const results = await jobs
      .run(job, (controls) =>
        exportFiles(store, session.document, targets, {
          ...controls,
          known: session.parsed,
          replace: paths.mayReplace(token),
        }),
      )
      .catch((error: unknown) => {
        throw explain(error, basename(path));
      });
    return {
      name: basename(path),
      files: results.length,
      size: sumOf(results, ({ size }) => size),
      clipped: sumOf(results, ({ clipped }) => clipped),
    };
  },
};
