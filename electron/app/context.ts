import { join } from 'node:path';
import { app } from 'electron';
import { AnalysisService } from '../session/analysis';
import { WaveformService } from '../engine/waveform';
import { SourceStore } from '../files/source-store';
import { Player } from '../playback/player';
import { KeptCells } from '../session/kept-cells';
import { RecoveryFolder } from '../session/recovery-folder';
import { Sessions } from '../session/sessions';
import { Jobs } from './jobs';
import { log } from './log';
import { ChosenPaths } from './paths';
import { SettingsFile } from './settings-file';
import { MainWindow } from './window';

/** Everything that a request handler can use. */
export interface AppContext {
  readonly store: SourceStore;
  readonly sessions: Sessions;
  readonly recovery: RecoveryFolder;
  readonly keptCells: KeptCells;
  readonly paths: ChosenPaths;
  readonly jobs: Jobs;
  readonly waveform: WaveformService;
  readonly analysis: AnalysisService;
  readonly player: Player;
  readonly settings: SettingsFile;
  readonly window: MainWindow;
  close(): Promise<unknown>;
}

export function createContext(): AppContext {
  const data = app.getPath('userData');
  const store = new SourceStore(new Map(), { outlivesSaves: true });
  const settings = new SettingsFile(join(data, 'settings.json'), log.warn);
  const window: MainWindow = new MainWindow(settings, () => sessions.all.some(({ edited }) => edited));
  const { send } = window;
  const waveform = new WaveformService(store);
  const recovery = new RecoveryFolder(join(data, 'recovery'), store);
  const keptCells = new KeptCells(join(data, 'folder-edits'));
  const jobs = new Jobs(send);
  const sessions = new Sessions({ store, waveform, recovery, jobs, send, warn: log.warn });
  const analysis = new AnalysisService(store, waveform);
  const paths = new ChosenPaths(window, settings);
  const player = new Player(store, send);
  const close = (): Promise<unknown> =>
    Promise.all([jobs.cancelAll(), settings.settled(), recovery.settled(), keptCells.settled()]);
  return { store, sessions, recovery, keptCells, paths, jobs, waveform, analysis, player, settings, window, close };
}
