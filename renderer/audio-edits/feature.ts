import type { Component } from 'vue';
import { checkDecodable } from '@shared/samples/codecs';
import { hasFrames, hasSelection, isDecodable } from '../app/conditions';
import type { Feature, FileAction } from '../app/feature';
import { isFocusIn } from '../app/focus';
import type { Tab } from '../app/tab';
import { openDialog } from '../widgets/dialogs';
import { clipboard, copy, cut, deleteSelection, fade, paste, trim } from './commands';
import { mayEdit } from './editing';
import FadeDialog from './FadeDialog.vue';
import GainDialog from './GainDialog.vue';
import LoudnessDialog from './LoudnessDialog.vue';
import NormaliseDialog from './NormaliseDialog.vue';
import SilenceDialog from './SilenceDialog.vue';

/** These stay enabled for audio that cannot be decoded, so that trying one says why it cannot be done. */
const editing = (run: FileAction['run']) => async (tab: Tab) => (await mayEdit(tab)) && run(tab);
const inDialog = (dialog: Component): FileAction['run'] => editing((tab) => openDialog(dialog, { tab }));

const CLIPBOARD = { menu: 'Edit', group: 2, contexts: ['waveform'], claimsKey: () => !isFocusIn('markers') } as const;
const LENGTH = { menu: 'Audio', group: 1, contexts: ['waveform'] } as const;
const FADE = { menu: 'Audio', group: 2, enabled: hasSelection } as const;
const LEVEL = { menu: 'Audio', group: 3, enabled: hasFrames } as const;

const actions: FileAction[] = [
  { ...CLIPBOARD, id: 'audio.cut', label: 'Cut Audio', keys: ['Mod+X'], enabled: hasSelection, run: editing(cut) },
  { ...CLIPBOARD, id: 'audio.copy', label: 'Copy Audio', keys: ['Mod+C'], enabled: hasSelection, run: copy },
  {
    ...CLIPBOARD,
    id: 'audio.paste',
    label: 'Paste Audio',
    keys: ['Mod+V'],
    enabled: () => clipboard.value !== undefined,
    run: editing(paste),
  },
  {
    ...LENGTH,
    id: 'audio.delete',
    label: 'Delete Audio',
    keys: ['Delete', 'Backspace'],
    claimsKey: (tab) => tab.selectedIds.size === 0 && !isFocusIn('panel'),
    enabled: hasSelection,
    run: editing(deleteSelection),
  },
  {
    ...LENGTH,
    id: 'audio.trim',
    label: 'Trim to the Selection',
    keys: ['Mod+T'],
    enabled: hasSelection,
    run: editing(trim),
  },
  { ...LENGTH, id: 'audio.silence', label: 'Insert Silence…', run: inDialog(SilenceDialog) },
  { ...FADE, id: 'audio.fadeIn', label: 'Fade In', contexts: ['waveform'], run: editing((tab) => fade(tab, 'in')) },
  { ...FADE, id: 'audio.fadeOut', label: 'Fade Out', contexts: ['waveform'], run: editing((tab) => fade(tab, 'out')) },
  { ...FADE, id: 'audio.fade', label: 'Fade with a Shape…', run: inDialog(FadeDialog) },
  { ...LEVEL, id: 'audio.gain', label: 'Change Gain…', run: inDialog(GainDialog) },
  { ...LEVEL, id: 'audio.normalise', label: 'Normalise…', run: inDialog(NormaliseDialog) },
  {
    ...LEVEL,
    id: 'audio.loudness',
    label: 'Measure Loudness…',
    run(tab) {
      if (!isDecodable(tab)) checkDecodable(tab.document.format);
      return openDialog(LoudnessDialog, { tab });
    },
  },
];

export const audioEditsFeature: Feature = { actions };
