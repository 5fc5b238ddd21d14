import type { Component } from 'vue';
import { pointsToRegions, regionsToPoints } from '@shared/document/edits/bulk-markers';
import { hasFrames, hasMarkers, isDecodable } from '../app/conditions';
import type { Feature, FileAction } from '../app/feature';
import type { Tab } from '../app/tab';
import { openDialog } from '../widgets/dialogs';
import { applyToMarkers, snapToZeroCrossings, type BulkEdit } from './commands';
import DetectDialog from './DetectDialog.vue';
import { detectionLayer } from './detection-layer';
import NumberDialog from './NumberDialog.vue';
import ReplaceDialog from './ReplaceDialog.vue';
import ShiftDialog from './ShiftDialog.vue';

function asking(id: string, label: string, dialog: Component): FileAction {
  return { id, label, menu: 'Markers', group: 4, enabled: hasMarkers, run: (tab) => openDialog(dialog, { tab }) };
}

function converting(id: string, label: string, edit: BulkEdit): FileAction {
  const run = (tab: Tab): void => applyToMarkers(tab, label, edit);
  return { id, label, menu: 'Markers', group: 5, contexts: ['marker'], enabled: hasMarkers, run };
}

export const bulkFeature: Feature = {
  layers: [detectionLayer],
  actions: [
    {
      id: 'bulk.detect',
      label: 'Detect Markers…',
      menu: 'Markers',
      group: 3,
      keys: ['Mod+D'],
      contexts: ['waveform'],
      enabled: hasFrames,
      run: (tab: Tab) => openDialog(DetectDialog, { tab }),
    },
    asking('bulk.shift', 'Shift…', ShiftDialog),
    asking('bulk.number', 'Number…', NumberDialog),
    { ...asking('bulk.replace', 'Find and Replace…', ReplaceDialog), keys: ['Mod+Shift+F'] },
    converting('bulk.toRegions', 'Points to Regions', pointsToRegions),
    converting('bulk.toPoints', 'Regions to Points', regionsToPoints),
    {
      id: 'bulk.snap',
      label: 'Snap Markers to Zero Crossings',
      menu: 'Markers',
      group: 5,
      keys: ['Z'],
      claimsKey: (tab: Tab) => tab.selectedIds.size > 1,
      enabled: (tab: Tab) => hasMarkers(tab) && isDecodable(tab),
      run: snapToZeroCrossings,
    },
  ],
};
