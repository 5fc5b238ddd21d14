import { nextTick } from 'vue';
import { hasFrames, hasMarkers, hasSelectedMarkers, isDecodable } from '../app/conditions';
import type { Action, Feature } from '../app/feature';
import { focusArea } from '../app/focus';
import type { Tab } from '../app/tab';
import { auditionOrStop, runningAudition, type Audition } from './audition';
import { addHere, deleteSelected, goToNeighbour, inspect, nudge, snapToZeroCrossing } from './commands';
import { foreignLayer } from './foreign-layer';
import { markerLayer } from './marker-layer';
import MarkerTable from './MarkerTable.vue';
import { quickLabelActions } from './quick-labels';

const hasOneSelected = (tab: Tab): boolean => tab.selectedIds.size === 1;

function rename(tab: Tab): void {
  const [marker] = tab.selectedMarkers;
  tab.reveal(marker!.position);
  tab.renaming = marker!.id;
}

async function find(tab: Tab): Promise<void> {
  tab.panel = 'markers';
  await nextTick();
  focusArea('marker-search');
}

function nudging(name: string, key: string, steps: number): Action {
  return {
    id: `marker.nudge.${steps}`,
    label: name,
    menu: 'Markers',
    submenu: 'Nudge',
    group: 2.5,
    keys: [key],
    run: (tab: Tab) => nudge(tab, steps),
  };
}

function auditioning(kind: Audition, label: string, key: string): Action {
  return {
    id: `play.${kind}`,
    label,
    menu: 'Play',
    group: 1.5,
    keys: [key],
    contexts: ['marker'],
    looks: true,
    enabled: (tab: Tab) => hasMarkers(tab) && hasFrames(tab),
    checked: () => runningAudition() === kind,
    run: (tab: Tab) => auditionOrStop(tab, kind),
  };
}

export const markersFeature: Feature = {
  panels: [{ id: 'markers', title: 'Markers', component: MarkerTable, count: (tab) => tab.document.markers.length }],
  layers: [foreignLayer, markerLayer],
  actions: () => [
    ...quickLabelActions(),
    auditioning('marker', 'Audition the Marker', 'A'),
    auditioning('markers', 'Audition Each Marker in Turn', 'Shift+A'),
    {
      id: 'marker.add',
      label: 'Add Marker or Region',
      menu: 'Markers',
      group: 1,
      keys: ['M', 'Mod+B'],
      contexts: ['waveform'],
      run: (tab: Tab) => addHere(tab),
    },
    {
      id: 'marker.rename',
      label: 'Rename',
      menu: 'Markers',
      group: 1,
      keys: ['F2'],
      contexts: ['marker'],
      enabled: hasOneSelected,
      run: rename,
    },
    {
      id: 'marker.inspect',
      label: 'Edit in the Inspector',
      menu: 'Markers',
      group: 1,
      keys: ['Mod+I'],
      enabled: hasOneSelected,
      run: () => inspect('inspector'),
    },
    {
      id: 'marker.delete',
      label: 'Delete Markers',
      menu: 'Markers',
      group: 1,
      keys: ['Delete', 'Backspace'],
      contexts: ['marker'],
      enabled: hasSelectedMarkers,
      run: deleteSelected,
    },
    {
      id: 'marker.previous',
      looks: true,
      label: 'Previous Marker',
      menu: 'Markers',
      group: 2,
      keys: ['[', 'Alt+Left'],
      enabled: hasMarkers,
      run: (tab: Tab) => goToNeighbour(tab, -1),
    },
    {
      id: 'marker.next',
      looks: true,
      label: 'Next Marker',
      menu: 'Markers',
      group: 2,
      keys: [']', 'Alt+Right'],
      enabled: hasMarkers,
      run: (tab: Tab) => goToNeighbour(tab, 1),
    },
    nudging('Nudge Earlier', 'Left', -1),
    nudging('Nudge Later', 'Right', 1),
    nudging('Nudge Earlier by Ten', 'Shift+Left', -10),
    nudging('Nudge Later by Ten', 'Shift+Right', 10),
    {
      id: 'marker.zeroCrossing',
      label: 'Snap to Zero Crossing',
      menu: 'Edit',
      group: 7,
      keys: ['Z'],
      contexts: ['marker', 'waveform'],
      enabled: (tab: Tab) => tab.selectedIds.size <= 1 && isDecodable(tab),
      run: snapToZeroCrossing,
    },
    {
      id: 'marker.selectAll',
      label: 'Select All Markers',
      menu: 'Edit',
      group: 6,
      keys: ['Mod+Shift+A'],
      enabled: hasMarkers,
      run: (tab: Tab) => tab.selectMarkers(tab.document.markers.map(({ id }) => id)),
    },
    {
      id: 'marker.find',
      label: 'Find a Marker',
      menu: 'Markers',
      group: 2,
      keys: ['Mod+F'],
      enabled: hasMarkers,
      run: find,
    },
  ],
};
