import type { Feature } from './app/feature';
import { audioEditsFeature } from './audio-edits/feature';
import { bulkFeature } from './bulk/feature';
import { chunksFeature } from './chunks/feature';
import { exportFeature } from './export/feature';
import { folderFeature } from './folder/feature';
import { listsFeature } from './lists/feature';
import { loopsFeature } from './loops/feature';
import { markersFeature } from './markers/feature';
import { metadataFeature } from './metadata/feature';
import { playlistFeature } from './playlist/feature';
import { preferencesFeature } from './preferences/feature';
import { problemsFeature } from './problems/feature';
import { shellFeature } from './shell/feature';
import { spectrogramFeature } from './spectrogram/feature';
import { transportFeature } from './transport/feature';
import { waveformFeature } from './waveform/feature';

/** Panels appear in this order, and layers are drawn in it. */
export const FEATURES: readonly Feature[] = [
  shellFeature,
  transportFeature,
  spectrogramFeature,
  waveformFeature,
  markersFeature,
  playlistFeature,
  loopsFeature,
  metadataFeature,
  chunksFeature,
  problemsFeature,
  listsFeature,
  bulkFeature,
  audioEditsFeature,
  exportFeature,
  folderFeature,
  preferencesFeature,
];
