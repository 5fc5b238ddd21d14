import { basename } from 'node:path';
import { app, shell } from 'electron';
import { Failure } from '@shared/base/errors';
import { DEMO_NAME, demoWav } from '@shared/demo/demo';
import { applyPatch } from '@shared/document/patch';
import type { fileCalls } from '@shared/ipc/files';
import type { AppContext } from '../app/context';
import { WAV_FILTERS } from '../app/paths';
import type { Handlers } from '../app/requests';
import { explain } from '../files/explain';
import { followLinks } from '../files/real-path';
import { reloadSession } from '../session/reload-session';
import { saveSession } from '../session/save-session';
import type { Session } from '../session/session';

function announceRecent({ settings, paths, window }: AppContext): void {
  window.send('recent-changed', { recent: settings.value.recent.map((path) => paths.offer(path)) });
}

function remember({ file }: Session, context: AppContext): void {
  if (!file || context.settings.value.recent[0] === file.path) return;
  app.addRecentDocument(file.path);
  context.settings.addRecent(file.path);
  announceRecent(context);
}

async function askWhereToSave(session: Session, { paths, sessions }: AppContext): Promise<string | undefined> {
  const path = await paths.askToSave('Save As', session.place, WAV_FILTERS);
  const other = path === undefined ? undefined : sessions.withPath(followLinks(path));
  if (other && other !== session)
    throw new Failure('invalid', `${other.place.name} is open in another tab. Close it first.`);
  return path;
}

export const fileHandlers: Handlers<typeof fileCalls> = {
  'files.choose': async (_input, { paths }) => {
    const chosen = await paths.askToOpen({
      title: 'Open',
      filters: WAV_FILTERS,
      properties: ['openFile', 'multiSelections'],
    });
    return chosen.map((path) => paths.offer(path));
  },
  'files.open': async ({ token }, context) => {
    const path = context.paths.pathOf(token);
    const { session, isNew } = await context.sessions.open(path).catch((error: unknown) => {
      throw explain(error, basename(path));
    });
    remember(session, context);
    return isNew ? session.describe(session.file?.notice) : { alreadyOpen: session.handle };
  },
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
  'files.reload': ({ handle, keepEdits }, { store, sessions }) => reloadSession(store, sessions.get(handle), keepEdits),
  'files.reveal': ({ handle }, { sessions }) => {
    const { file } = sessions.get(handle);
    if (file) shell.showItemInFolder(file.path);
  },
  'files.close': ({ handle }, { sessions }) => sessions.close(sessions.get(handle)),
};
