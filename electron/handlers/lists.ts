import { basename } from 'node:path';
import { clipboard } from 'electron';
import type { TimecodeRate } from '@shared/base/time';
import type { listsCalls } from '@shared/ipc/lists';
import { timelineOf, type WrittenList } from '@shared/lists/formats';
import { writeTable } from '@shared/lists/formats/csv';
import { previewList } from '@shared/lists/import-list';
import { EXPORT_FORMATS, LIST_EXTENSIONS, type ExportFormatName } from '@shared/lists/names';
import type { Marker } from '@shared/model/document';
import type { AppContext } from '../app/context';
import { filtersFor } from '../app/paths';
import type { Handlers } from '../app/requests';
import { importListFile, importListText, listText, writeListFile } from '../engine/list-files';
import type { Session } from '../session/session';

function markersOf({ document }: Session, ids: readonly number[]): Marker[] {
  const chosen = new Set(ids);
  return document.markers.filter(({ id }) => chosen.has(id));
}

interface ExportRequest {
  readonly ids: readonly number[];
  readonly format: ExportFormatName;
  readonly timecodeRate: TimecodeRate;
}

function listOf(session: Session, { ids, format, timecodeRate }: ExportRequest, { store }: AppContext): WrittenList {
  return listText(
    store,
    session.place.name,
    markersOf(session, ids),
    { ...timelineOf(session.document), timecodeRate },
    format,
  );
}

export const listsHandlers: Handlers<typeof listsCalls> = {
  'lists.choose': async (_input, { paths }) => {
    const [path] = await paths.askToOpen({
      title: 'Import Markers',
      properties: ['openFile'],
      filters: filtersFor('Marker lists and WAV files', LIST_EXTENSIONS),
    });
    return path === undefined ? undefined : paths.offer(path);
  },
  'lists.read': async ({ handle, token, ...options }, { paths, sessions, store }) => {
    const session = sessions.get(handle);
    const reading = { ...timelineOf(session.document), ...options };
    const pasted = token === undefined ? await clipboard.readText() : '';
    const preview = previewList((watcher) =>
      token === undefined
        ? importListText(store, pasted, { ...reading, ...watcher })
        : importListFile(store, paths.pathOf(token), { ...reading, ...watcher }),
    );
    const attachments = preview.list?.markers.flatMap(({ files = [] }) => files) ?? [];
    for (const { content } of attachments) session.sources.add(content.source);
    return preview;
  },
  'lists.checkExport': ({ handle, ...request }, context) =>
    listOf(context.sessions.get(handle), request, context).notices,
  'lists.export': async ({ handle, ...request }, context) => {
    const session = context.sessions.get(handle);
    const { format } = request;
    const { text } = listOf(session, request, context);
    const { title, extension } = EXPORT_FORMATS[format];
    const place = { ...session.place, name: `${session.stem}.${extension}` };
    const path = await context.paths.askToSave('Export Markers', place, [{ name: title, extensions: [extension] }]);
    if (path === undefined) return undefined;
    await writeListFile(path, text, format, true);
    return basename(path);
  },
  'lists.copy': async ({ handle, ids }, { sessions }) => {
    const session = sessions.get(handle);
    await clipboard.writeText(writeTable(markersOf(session, ids), session.document.format.sampleRate, '\t'));
  },
};
