import { hasSelection } from '../app/conditions';
import type { Feature } from '../app/feature';
import { isFocusIn } from '../app/focus';
import { toggleOf } from '../app/preferences';
import type { Tab } from '../app/tab';
import { here } from '../transport/commands';
import { lanesLayer } from './lanes-layer';
import { magnificationOf, magnify } from './magnification';
import { rulerLayer } from './ruler-layer';
import { selectionLayer } from './selection-layer';

/** About the playhead or cursor if that is in view, else about the middle. */
function zoom(tab: Tab, factor: number): void {
  const { start, end } = tab.view;
  const frame = here(tab);
  tab.zoomAbout(frame >= start && frame <= end ? frame : (start + end) / 2, factor);
}

function zoomToSelection(tab: Tab): void {
  const { start, end } = tab.selection!;
  tab.zoomTo(start - (end - start) * 0.04, (end - start) * 1.08);
}

function scroll(tab: Tab, pages: number): void {
  const { start, end } = tab.view;
  tab.zoomTo(start + (end - start) * pages, end - start);
}

/** Where the I key was last pressed. Moving the cursor to the other end clears the selection, and O must still find it. */
const anchors = new WeakMap<Tab, number>();

function setSelectionStart(tab: Tab): void {
  const frame = here(tab);
  tab.selectRange(frame, tab.selection && tab.selection.end > frame ? tab.selection.end : tab.frames);
  anchors.set(tab, frame);
}

function setSelectionEnd(tab: Tab): void {
  const frame = here(tab);
  const start = tab.selection?.start ?? anchors.get(tab) ?? 0;
  tab.selectRange(start < frame ? start : 0, frame);
}

export const waveformFeature: Feature = {
  layers: [lanesLayer, rulerLayer, selectionLayer],
  actions: [
    {
      id: 'select.all',
      label: 'Select All Audio',
      menu: 'Edit',
      group: 6,
      keys: ['Mod+A'],
      contexts: ['waveform'],
      run: (tab: Tab) => tab.selectRange(0, tab.frames),
    },
    {
      id: 'select.none',
      label: 'Select Nothing',
      menu: 'Edit',
      group: 6,
      keys: ['Escape'],
      run: (tab: Tab) => tab.setCursor(tab.cursor),
    },
    {
      id: 'select.start',
      label: 'Start the Selection Here',
      menu: 'Edit',
      group: 6,
      keys: ['I'],
      run: setSelectionStart,
    },
    { id: 'select.end', label: 'End the Selection Here', menu: 'Edit', group: 6, keys: ['O'], run: setSelectionEnd },
    {
      id: 'view.snap',
      label: 'Snap to Markers',
      menu: 'Edit',
      group: 7,
      keys: ['N'],
      ...toggleOf('snap'),
    },
    {
      id: 'view.zoomIn',
      looks: true,
      label: 'Zoom In',
      menu: 'View',
      group: 1,
      keys: ['Plus', '=', 'Mod+Plus', 'Mod+='],
      run: (tab: Tab) => zoom(tab, 0.5),
    },
    {
      id: 'view.zoomOut',
      looks: true,
      label: 'Zoom Out',
      menu: 'View',
      group: 1,
      keys: ['-', 'Mod+-'],
      run: (tab: Tab) => zoom(tab, 2),
    },
    {
      id: 'view.zoomSelection',
      looks: true,
      label: 'Zoom to the Selection',
      menu: 'View',
      group: 1,
      keys: ['Mod+E'],
      contexts: ['waveform', 'marker'],
      enabled: hasSelection,
      run: zoomToSelection,
    },
    {
      id: 'view.zoomAll',
      looks: true,
      label: 'Show the Whole File',
      menu: 'View',
      group: 1,
      keys: ['F'],
      contexts: ['waveform'],
      run: (tab: Tab) => tab.zoomTo(0, Infinity),
    },
    {
      id: 'view.pageBack',
      looks: true,
      label: 'Scroll Back',
      menu: 'View',
      group: 2,
      keys: ['PageUp'],
      run: (tab: Tab) => scroll(tab, -0.9),
    },
    {
      id: 'view.pageOn',
      looks: true,
      label: 'Scroll On',
      menu: 'View',
      group: 2,
      keys: ['PageDown'],
      run: (tab: Tab) => scroll(tab, 0.9),
    },
    {
      id: 'view.taller',
      looks: true,
      label: 'Magnify Quiet Sound',
      menu: 'View',
      group: 2,
      keys: ['Alt+Up'],
      run: (tab: Tab) => magnify(tab, 2),
    },
    {
      id: 'view.shorter',
      looks: true,
      label: 'Magnify Less',
      menu: 'View',
      group: 2,
      keys: ['Alt+Down'],
      // In a folder's table the key sorts.
      claimsKey: () => !isFocusIn('files'),
      enabled: (tab: Tab) => magnificationOf(tab) > 1,
      run: (tab: Tab) => magnify(tab, 0.5),
    },
  ],
};
