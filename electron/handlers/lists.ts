import { basename, join } from 'node:path';
import { clipboard } from 'electron';
import type { Marker } from '@shared/document/model';
import type { listsCalls } from '@shared/ipc/lists';
import { writeTable } from '@shared/lists/formats/csv';
import { timelineOf, type WrittenList } from '@shared/lists/lists';
import { EXPORT_FORMATS, LIST_EXTENSIONS, type ExportFormatName } from '@shared/lists/names';
import type { AppContext } from '../app/context';
import type { Handlers } from '../app/requests';
import type { PortableRecording } from '../engine/analysis.worker';
import { importListFile, importListText, listText, writeListFile } from '../engine/list-files';
import type { MarkerJobs } from '../engine/markers.worker';
import { portableAudio } from '../engine/portable-audio';
import { runAlone } from '../engine/run-alone';
import type { WorkerPool } from '../engine/worker-pool';
import type { Session } from '../session/session';

function markersOf({ document }: Session, ids: readonly number[]): Marker[] {
  const chosen = new Set(ids);
  return document.markers.filter(({ id }) => chosen.has(id));
}

function listOf(session: Session, ids: number[], format: ExportFormatName, { store }: AppContext): WrittenList {
  return listText(store, session.place.name, markersOf(session, ids), timelineOf(session.document), format);
}

function analyse<Result>(
  { handle, job }: { handle: number; job: number },
  { sessions, store, jobs }: AppContext,
  start: (pool: WorkerPool<MarkerJobs>, input: PortableRecording & { progress: Float32Array }) => Promise<Result>,
): Promise<Result> {
  const { audio, format } = sessions.get(handle).document;
  return jobs.run(job, (controls) =>
    runAlone<MarkerJobs, Result>('markers', controls, (pool, progress) =>
      start(pool, { ...portableAudio(store, audio), format, progress }),
    ),
  );
}

export const listsHandlers: Handlers<typeof listsCalls> = {
  'lists.choose': async ({ handle }, { paths, sessions }) => {
    const extensions = LIST_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
    const [path] = await paths.askToOpen({
      title: 'Import Markers',
      defaultPath: sessions.get(handle).place.folder,
      properties: ['openFile'],
      filters: [
        { name: 'Marker lists and WAV files', extensions },
        { name: 'All files', extensions: ['*'] },
      ],
    });
    return path === undefined ? undefined : paths.offer(path);
  },
  'lists.read': async ({ handle, token, ...options }, { paths, sessions, store }) => {
    const session = sessions.get(handle);
    const timeline = timelineOf(session.document);
    const list =
      token === undefined
        ? importListText(store, await clipboard.readText(), timeline, options)
        : importListFile(store, paths.pathOf(token), timeline, options);
    for (const { content } of list.markers.flatMap(({ files = [] }) => files)) session.sources.add(content.source);
    return list;
  },
  'lists.checkExport': ({ handle, ids, format }, context) =>
    listOf(context.sessions.get(handle), ids, format, context).notices,
  'lists.export': async ({ handle, ids, format }, context) => {
    const session = context.sessions.get(handle);
    const { text } = listOf(session, ids, format, context);
    const { title, extension } = EXPORT_FORMATS[format];
    const path = await context.paths.askToSave({
      title: 'Export Markers',
      defaultPath: join(session.place.folder ?? '', `${session.stem}.${extension}`),
      filters: [{ name: title, extensions: [extension] }],
    });
    if (path === undefined) return undefined;
    await writeListFile(path, text, format);
    return basename(path);
  },
  'lists.copy': async ({ handle, ids }, { sessions }) => {
    const session = sessions.get(handle);
    await clipboard.writeText(writeTable(markersOf(session, ids), session.document.format.sampleRate, '\t'));
  },

  'detect.envelope': (request, context) => {
    const { frames } = timelineOf(context.sessions.get(request.handle).document);
    const end = Math.min(request.range.end, frames);
    const range = { start: Math.min(request.range.start, end), end };
    return analyse(request, context, (pool, input) => pool.run('envelope', { ...input, range }));
  },
  'detect.zeroCrossings': (request, context) =>
    analyse(request, context, (pool, input) => pool.run('zeroCrossings', { ...input, frames: request.frames })),
};
