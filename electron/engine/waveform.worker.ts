import { constants, getPriority, setPriority } from 'node:os';
import type { ClipSpan } from '@shared/audio/spans';
import { buildTile, type TileRequest } from '@shared/dsp/waveform/build-tile';
import { scanSegment, type PeakPyramid } from '@shared/dsp/waveform/peak-pyramid';
import type { PeakTile } from '@shared/dsp/waveform/peak-tile';
import { SourceStore } from '../files/source-store';
import { createWorkspace } from './load-kernels';
import type { PortableAudio } from './portable-audio';
import { serveJobs } from './serve-jobs';

const workspace = createWorkspace();

/** Only on Linux is a priority the calling thread's own; elsewhere it would slow the whole app. */
function yieldToTheWindow(): void {
  const { PRIORITY_BELOW_NORMAL } = constants.priority;
  if (process.platform === 'linux' && getPriority() < PRIORITY_BELOW_NORMAL) setPriority(PRIORITY_BELOW_NORMAL);
}

const jobs = {
  tile: (request: TileRequest & PortableAudio): PeakTile =>
    buildTile(workspace, new SourceStore(request.table), request),

  scan({ table, audio, pyramid, segment }: PortableAudio & { pyramid: PeakPyramid; segment: number }): void {
    yieldToTheWindow();
    scanSegment(workspace, new SourceStore(table), (audio[0] as ClipSpan).clip, pyramid, segment);
  },
};

export type WaveformJobs = typeof jobs;

serveJobs(jobs);
