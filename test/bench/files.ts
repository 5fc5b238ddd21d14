import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { addMarkers } from '@shared/document/edits/markers';
import { buildWithWorkers } from '../support/workers';
import type { WaveformService } from '../../electron/engine/waveform';
import { openWav } from '../../electron/files/open-wav';
import { saveWav } from '../../electron/files/save-wav';
import { SourceStore } from '../../electron/files/source-store';
import { cuewright, duration, medians, recording, SECOND, timed, tool, writing, type Bench } from './measure';

export const peaks: Bench = async (folder) => {
  const path = recording(folder, { seconds: Math.round(1e9 / SECOND) });
  const built = resolve(import.meta.dirname, '../../.cache/bench');
  await buildWithWorkers(built, { waveform: resolve(import.meta.dirname, '../../electron/engine/waveform.ts') });
  const store = new SourceStore();
  const service: WaveformService = new (await import(pathToFileURL(join(built, 'waveform.js')).href)).WaveformService(
    store,
  );
  const { audio, source } = (await openWav(store, path)).parsed.document;
  const scan = () => timed(() => service.scan(audio, () => undefined)).finally(() => service.retain([]));
  const first = await scan();
  const { ours, cat } = await medians(7, {
    ours: scan,
    cat: () => timed(() => spawnSync('cat', [path], { stdio: 'ignore' })),
  });
  await service.close();
  store.release(source);
  return {
    job: 'All peaks of a cached 1 GB file, against `cat`',
    measured: `${duration(ours)} (${duration(first)} with starting the workers); \`cat\` ${duration(cat)}`,
    result: ours / cat,
    unit: 'x',
    better: 'lower',
    floor: 3,
    aim: 1.5,
  };
};

export const save: Bench = async (folder) => {
  const path = recording(folder, { seconds: Math.round(4e9 / SECOND), markers: 100 });
  const out = join(folder, 'out.wav');
  const saveAsTheWindowDoes = async () => {
    const store = new SourceStore();
    const opened = await openWav(store, path);
    await saveWav(store, opened, addMarkers(opened.parsed.document, [{ position: 48000, label: 'New' }]));
    store.release(opened.parsed.document.source);
  };
  const { command, bareNode, inProcess, ffmpeg } = await medians(3, {
    command: () => timed(() => cuewright('marker', 'add', path, '--at', '1s', '--label', 'New')),
    bareNode: () => timed(() => tool(process.execPath, '--eval', '0')),
    inProcess: () => timed(saveAsTheWindowDoes),
    ffmpeg: writing(out, () => tool('ffmpeg', '-v', 'error', '-i', path, '-c', 'copy', '-metadata', 'title=New', out)),
  });
  return {
    job: 'Save one marker in 4 GB, against `ffmpeg -c copy`',
    measured: `${duration(command)} for the command (Node alone starts in ${duration(bareNode)}; the save takes ${duration(inProcess)}); ffmpeg ${duration(ffmpeg)}`,
    result: ffmpeg / command,
    unit: 'x',
    better: 'higher',
    floor: 20,
    aim: 50,
  };
};
