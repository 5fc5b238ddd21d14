/** The one table of actions. It feeds the menus, the shortcuts, the buttons and the sheet of keys. */
import { watch } from 'vue';
import type { MenuItem } from '@shared/ipc/window';
import { useDialogs } from '../widgets/dialogs';
import { acceleratorOf, chordOf, describeChord, isMac } from '../widgets/keys';
import { call, on } from './bridge';
import { features, MENUS, type Action } from './feature';
import { commitField, controlWantsKey, isInTextField, textWantsKey } from './focus';
import { reportError } from './notices';
import { preferences } from './preferences';
import type { Tab } from './tab';
import { useWorkspace } from './workspace';

/** With the keys that they came with. */
export function defaultActions(): Action[] {
  const { standIns } = useWorkspace();
  return features
    .flatMap(({ actions = [] }) => (typeof actions === 'function' ? actions() : actions))
    .map((action): Action => {
      const standIn = standIns[action.id];
      return standIn ? { ...action, global: true, enabled: undefined, checked: undefined, ...standIn } : action;
    })
    .sort((a, b) => (a.group ?? 0) - (b.group ?? 0));
}

export function allActions(): Action[] {
  const { keys } = preferences();
  return defaultActions().map((action) => (keys[action.id] ? { ...action, keys: keys[action.id] } : action));
}

function tabFor(action: Action): Tab | undefined {
  return !action.global && action.looks ? useWorkspace().heard : useWorkspace().tab;
}

function claimsKey(action: Action): boolean {
  const tab = tabFor(action);
  return !tab || (action.claimsKey?.(tab) ?? true);
}

export function inMenuOrder(actions: readonly Action[]): Action[] {
  return actions.toSorted((a, b) => MENUS.indexOf(a.menu ?? 'Edit') - MENUS.indexOf(b.menu ?? 'Edit'));
}

export function actionById(id: string): Action | undefined {
  return allActions().find((action) => action.id === id);
}

/** The first key of an action, as the user reads it. */
export function keyOf(id: string): string | undefined {
  const chord = actionById(id)?.keys?.[0];
  return chord && describeChord(chord);
}

/** For a tooltip: "Play (Space)". */
export function withKeyOf(text: string, id: string): string {
  const key = keyOf(id);
  return key ? `${text} (${key})` : text;
}

export function isEnabled(action: Action): boolean {
  const tab = tabFor(action);
  return action.global ? (action.enabled?.() ?? true) : tab !== undefined && (action.enabled?.(tab) ?? true);
}

export function isChecked(action: Action): boolean | undefined {
  const tab = tabFor(action);
  return action.global ? action.checked?.() : action.checked && tab !== undefined && action.checked(tab);
}

export async function runAction(id: string): Promise<void> {
  commitField();
  const action = actionById(id);
  if (!action || !isEnabled(action)) return;
  try {
    await (action.global ? action.run() : action.run(tabFor(action)!));
  } catch (error) {
    reportError(error);
  }
}

function menuItemOf(action: Action): MenuItem {
  const { id, label, group = 0, submenu, keys } = action;
  const chord = keys?.[0];
  // On macOS a menu takes any key that it shows, so while the user types, it must not show those of the text.
  const isTheTexts = isMac && chord !== undefined && isInTextField.value && textWantsKey(chord);
  return {
    id,
    label,
    group,
    submenu,
    accelerator: chord && !isTheTexts ? acceleratorOf(chord) : undefined,
    enabled: isEnabled(action),
    checked: isChecked(action),
  };
}

export function showContextMenu(context: NonNullable<Action['contexts']>[number]): void {
  const offered = allActions().filter(({ contexts }) => contexts?.includes(context));
  const items = offered.map((action) => ({
    ...menuItemOf(action),
    submenu: undefined,
    group: MENUS.indexOf(action.menu ?? 'Edit'),
  }));
  void call('window.popUp', { items: items.sort((a, b) => a.group - b.group) });
}

function onKeyDown(event: KeyboardEvent): void {
  const chord = chordOf(event);
  if (event.defaultPrevented || event.isComposing || controlWantsKey(chord)) return;
  // Playing stays within reach of a dialog that previews on the waveform.
  if (useDialogs().open.length > 0 && chord !== 'Space') return;
  const candidates = allActions().filter(({ keys }) => keys?.includes(chord));
  if (candidates.length > 0) commitField();
  const action = candidates.find((one) => isEnabled(one) && claimsKey(one));
  if (!action) return;
  event.preventDefault();
  void runAction(action.id);
}

function onMenuChoice({ id, byKey }: { id: string; byKey?: boolean }): void {
  const chord = byKey ? actionById(id)?.keys?.[0] : undefined;
  // The menu has taken a key that the page left to a control, or to selected text.
  if (chord && controlWantsKey(chord)) return void (chord === 'Mod+C' && document.execCommand('copy'));
  if (useDialogs().open.length === 0) void runAction(id);
}

export function connectActions(): void {
  addEventListener('keydown', onKeyDown);
  on('action', onMenuChoice);
  const menus = (): string => {
    const actions = allActions();
    return JSON.stringify(
      MENUS.map((label) => ({ label, items: actions.filter(({ menu }) => menu === label).map(menuItemOf) })),
    );
  };
  // Compared as text, so that the native menus are rebuilt only when an item really changes.
  watch(menus, (json) => void call('window.setMenus', { menus: JSON.parse(json) }), { immediate: true });
}
