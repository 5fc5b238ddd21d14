import { basename, dirname } from 'node:path';
import { app, shell } from 'electron';
import { Failure } from '@shared/base/errors';
import { typeOfName } from '@shared/containers/write/file-types';
import { DEMO_NAME, demoWav } from '@shared/demo/demo';
import { applyPatch } from '@shared/document/patch';
import type { fileCalls } from '@shared/ipc/files';
import { packed } from '@shared/ipc/packed-document';
import type { AppContext } from '../app/context';
import { AUDIO_FILTERS, WAV_FILTERS } from '../app/paths';
import type { Handlers } from '../app/requests';
import { explain } from '../files/explain';
import { followLinks } from '../files/real-path';
import { reloadSession } from '../session/reload-session';
import { saveSession } from '../session/save-session';
import type { Session } from '../session/session';

function announceRecent({ settings, paths, window }: AppContext): void {
  window.send('recent-changed', { recent: settings.value.recent.map((path) => paths.offer(path)) });
}

function remember({ file, origin }: Session, context: AppContext): void {
  const path = file?.path ?? origin;
  if (!path || context.settings.value.recent[0] === path) return;
  app.addRecentDocument(path);
  context.settings.addRecent(path);
  announceRecent(context);
}

async function askWhereToSave(session: Session, { paths, sessions }: AppContext): Promise<string | undefined> {
  const { place, origin } = session;
  const path = await paths.askToSave(
    'Save As',
    { ...place, folder: place.folder ?? (origin && dirname(origin)) },
    WAV_FILTERS,
  );
  if (path === undefined) return undefined;
  if (followLinks(path) === origin || (typeOfName(path) ?? 'wav') !== 'wav')
    throw new Failure(
      'invalid',
      'Saving writes a WAV, so choose a name that ends in .wav. Export writes other formats.',
    );
  const other = sessions.withPath(followLinks(path));
  if (other && other !== session)
    throw new Failure('invalid', `${other.place.name} is open in another tab. Close it first.`);
  return path;
}

export const fileHandlers: Handlers<typeof fileCalls> = {
  'files.choose': async (_input, { paths }) => {
    const chosen = await paths.askToOpen({
      title: 'Open',
      filters: AUDIO_FILTERS,
      properties: ['openFile', 'multiSelections'],
    });
    return chosen.map((path) => paths.offer(path));
  },
  'files.open': async ({ token, job }, context) => {
    const path = context.paths.pathOf(token);
    const { session, isNew, notice } = await context.jobs
      .run(job, (controls) => context.sessions.open(path, controls))
      .catch((error: unknown) => {
        throw explain(error, basename(path));
      });
    remember(session, context);
    return isNew ? session.describe(notice) : { alreadyOpen: session.handle };
  },
  'files.decode': ({ handle, job }, { sessions, jobs }) =>
    jobs.run(job, (controls) => sessions.decode(sessions.get(handle), controls)),
  'files.openDemo': (_input, { sessions }) => sessions.openBytes(demoWav(), DEMO_NAME).describe(),
  'files.clearRecent': (_input, context) => {
    app.clearRecentDocuments();
    context.settings.update({ recent: [] });
    announceRecent(context);
  },
  'files.recover': async ({ id }, { recovery, sessions }) => (await recovery.restore(id, sessions)).describe(),
  'files.discardRecovery': ({ id }, { recovery }) => recovery.discard(id),
  'files.sync': ({ handle, revision, patch, edited }, { sessions }) => {
    const session = sessions.get(handle);
    if (revision !== session.revision + 1)
      throw new Failure('invalid', 'An edit could not be applied, and was undone.');
    session.revision = revision;
    sessions.update(session, applyPatch(session.document, patch), edited);
  },
  'files.current': ({ handle }, { sessions }) => sessions.get(handle).describe(),
  'files.save': async ({ handle, job, as, accepted }, context) => {
    const session = context.sessions.get(handle);
    const askForPath = as || !session.file ? () => askWhereToSave(session, context) : undefined;
    const outcome = await context.jobs.run(job, (controls) =>
      saveSession(context.store, session, { ...controls, accepted, askForPath }),
    );
    if (outcome.kind === 'saved') remember(session, context);
    return outcome;
  },
  'files.reload': async ({ handle, keepEdits }, { store, sessions }) =>
    packed(await reloadSession(store, sessions.get(handle), keepEdits)),
  'files.reveal': ({ handle }, { sessions }) => {
    const { file } = sessions.get(handle);
    if (file) shell.showItemInFolder(file.path);
  },
  'files.close': ({ handle }, { sessions }) => sessions.close(sessions.get(handle)),
};
