import { loopDirection } from '@shared/document/edits/loops';
import { hasFrames } from '../app/conditions';
import type { Feature, FileAction } from '../app/feature';
import type { Tab } from '../app/tab';
import { mayEdit } from '../audio-edits/editing';
import { usePlayback } from '../transport/playback';
import { openDialog } from '../widgets/dialogs';
import {
  addLoopHere,
  audibleRange,
  audition,
  currentLoop,
  isAuditioning,
  removeCurrentLoop,
  type Audition,
} from './commands';
import CrossfadeDialog from './CrossfadeDialog.vue';
import { loopLayer } from './loop-layer';
import LoopsPanel from './LoopsPanel.vue';

const isAudible = (tab: Tab): boolean => audibleRange(tab) !== undefined;

function playing(id: string, label: string, key: string, what: Audition): FileAction {
  return {
    id,
    label,
    menu: 'Play',
    group: 1.5,
    keys: [key],
    enabled: isAudible,
    checked: () => isAuditioning(what),
    run: (tab) => (isAuditioning(what) ? usePlayback().stop() : audition(tab, what)),
  };
}

export const loopsFeature: Feature = {
  panels: [{ id: 'loops', title: 'Loops', component: LoopsPanel, count: (tab) => tab.document.loops.length }],
  layers: [loopLayer],
  actions: [
    {
      id: 'loops.add',
      label: 'Add a Sampler Loop',
      menu: 'Audio',
      group: 4,
      contexts: ['waveform'],
      enabled: hasFrames,
      run: addLoopHere,
    },
    {
      id: 'loops.remove',
      label: 'Remove the Sampler Loop',
      menu: 'Audio',
      group: 4,
      enabled: (tab: Tab) => tab.document.loops.length > 0,
      run: removeCurrentLoop,
    },
    {
      id: 'loops.crossfade',
      label: 'Crossfade the Sampler Loop…',
      menu: 'Audio',
      group: 4,
      enabled: (tab: Tab) => isAudible(tab) && loopDirection(currentLoop(tab)!) !== 'alternating',
      run: async (tab: Tab) => (await mayEdit(tab)) && openDialog(CrossfadeDialog, { tab, loop: audibleRange(tab) }),
    },
    playing('loops.play', 'Play the Sampler Loop', 'Shift+L', 'sampler loop'),
    playing('loops.playSeam', 'Play Its Seam', 'Shift+K', 'sampler seam'),
  ],
};
