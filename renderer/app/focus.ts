/** Who gets a key: the focused control, or the table of actions. */
import { shallowRef } from 'vue';

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range])';
const TEXT_EDITING = /^Mod\+(Shift\+)?([ACVXYZ]|Left|Right|Up|Down|Home|End|Backspace|Delete)$/;
const CONTROL_KEYS = /^(Space|Enter|Left|Right|Up|Down|Home|End)$/;

let focusCameByKeyboard = false;

/** The same as `isTyping`, for what must follow it. */
export const isInTextField = shallowRef(false);

export function isTyping(): boolean {
  return document.activeElement?.matches(TEXT_FIELD) ?? false;
}

/** Whether the focus is inside an element marked `data-area` with this name. */
export function isFocusIn(area: string): boolean {
  return Boolean(document.activeElement?.closest(`[data-area="${area}"]`));
}

export function focusArea(area: string): void {
  document.querySelector<HTMLElement>(`[data-area="${area}"]`)?.focus();
}

/** Makes a field apply what has been typed into it, before an action reads the document. */
export function commitField(): void {
  if (isTyping()) document.activeElement!.dispatchEvent(new Event('commit'));
}

export function textWantsKey(chord: string): boolean {
  return TEXT_EDITING.test(chord) || !/^(Mod\+|Ctrl\+|F\d)/.test(chord);
}

export function controlWantsKey(chord: string): boolean {
  if (isTyping()) return textWantsKey(chord);
  if (chord === 'Mod+C' && getSelection()?.isCollapsed === false) return true;
  const control = document.activeElement;
  if (control?.matches('[type=range]') && chord !== 'Space') return CONTROL_KEYS.test(chord);
  // After a click on a button, Space should play; after tabbing to it, Space should press it.
  if (!focusCameByKeyboard || !control?.matches('button, select, input, summary')) return false;
  return CONTROL_KEYS.test(chord) || (control.matches('select') && chord.length === 1);
}

export function watchFocus(): void {
  // A field that is removed loses the focus without an event, so a key is another occasion to look.
  for (const type of ['focusin', 'focusout', 'keyup'])
    addEventListener(type, () => setTimeout(() => (isInTextField.value = isTyping())), true);
  addEventListener('keydown', ({ key }) => key === 'Tab' && (focusCameByKeyboard = true), true);
  addEventListener(
    'pointerdown',
    ({ target }) => {
      focusCameByKeyboard = false;
      // The click may select another marker; what was typed belongs to this one.
      if (target !== document.activeElement) commitField();
    },
    true,
  );
}
