/** The keys that the table takes for itself. The rest go on to the table of actions. */
import { chordOf, hasMod, isMac } from '../widgets/keys';
import { hitsIn } from './columns';
import { clearCells } from './editing';
import type { FolderTab } from './folder-tab';
import { openEntry } from './opening';

export function canType({ focused, columns, selection }: FolderTab): boolean {
  return focused?.file.document !== undefined && columns.value[selection.column]?.field !== undefined;
}

/** Enter or a double click: a field is edited, and any other cell opens its file, at the marker if it shows one. */
export async function activate(folder: FolderTab): Promise<void> {
  const { focused, selection, query, isTyping } = folder;
  if (canType(folder)) isTyping.value = true;
  else if (focused) {
    const hit = selection.focus.value.key === 'found' ? hitsIn(focused, query.value.search)[0] : undefined;
    await openEntry(folder, focused, hit);
  }
}

/** Any character but Space, which plays. */
export function beginTyping(folder: FolderTab, event: KeyboardEvent): boolean {
  const isCharacter = /^(\S|Dead|Process)$/u.test(event.key);
  const isShortcut =
    (event.ctrlKey || event.metaKey || (event.altKey && !isMac)) && !event.getModifierState('AltGraph');
  return (folder.isTyping.value = isCharacter && !isShortcut && canType(folder));
}

/** Returns whether the key was taken. */
export function moveByKey(folder: FolderTab, event: KeyboardEvent, pageRows: number): boolean {
  const { selection } = folder;
  const far = hasMod(event) ? Infinity : 1;
  const steps: Record<string, [down: number, right: number]> = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    Home: [-Infinity, 0],
    End: [Infinity, 0],
    ...(!hasMod(event) && { PageUp: [-pageRows, 0], PageDown: [pageRows, 0] }),
  };
  const step = event.altKey ? undefined : steps[event.key];
  const chord = chordOf(event);
  if (step) selection.moveTo(selection.row + step[0], selection.column + step[1], event.shiftKey ? 'extend' : 'alone');
  else if (chord === 'Enter') void activate(folder);
  else if (chord === 'Mod+A') selection.selectAll();
  else if (chord === 'Escape') selection.moveTo(selection.row);
  else if (chord === 'Delete' || chord === 'Backspace') clearCells(folder);
  else return false;
  return true;
}
