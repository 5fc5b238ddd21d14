/** Key chords as text: `Mod` is Cmd on macOS and Ctrl elsewhere. */
export const isMac = navigator.userAgent.includes('Mac OS');

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  '+': 'Plus',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  ArrowUp: 'Up',
  ArrowDown: 'Down',
};
const SHOWN_AS: Record<string, string> = {
  Plus: '+',
  Left: '←',
  Right: '→',
  Up: '↑',
  Down: '↓',
  Escape: 'Esc',
  ...(isMac ? { Mod: '⌘', Alt: '⌥', Shift: '⇧', Ctrl: '⌃' } : { Mod: 'Ctrl' }),
};

const MENU_KEY =
  /^((Mod|Ctrl|Alt|Shift)\+)*([!-*,-~]|F1?\d|Space|Plus|Left|Right|Up|Down|Home|End|Page(Up|Down)|Tab|Enter|Escape|Delete|Backspace|Insert)$/;

export function hasMod(event: KeyboardEvent | MouseEvent): boolean {
  return isMac ? event.metaKey : event.ctrlKey;
}

export function chordOf(event: KeyboardEvent): string {
  // On a Cyrillic or Greek layout, a letter's shortcut is on the key where a Latin layout has it.
  const isOtherScript = /^\p{L}$/u.test(event.key) && !/^[a-z]$/i.test(event.key) && event.code.startsWith('Key');
  // With Alt, the number row means its numbers on every layout, unless it types a symbol that has a shortcut of its own.
  const typesSymbol = isMac ? /^[!-~]$/.test(event.key) : event.getModifierState('AltGraph');
  const isAltDigit = event.altKey && !typesSymbol && event.code.startsWith('Digit');
  const key = isOtherScript || isAltDigit ? event.code.slice(-1) : event.key;
  // Shift and AltGr are how some layouts type a symbol, so they are not part of its chord.
  const isSymbol = !isAltDigit && /^[^\p{L} ]$/u.test(key);
  const isAltGraph = isSymbol && (event.getModifierState('AltGraph') || (isMac && event.altKey));
  const held = {
    Mod: hasMod(event) && !isAltGraph,
    Ctrl: isMac && event.ctrlKey,
    Alt: event.altKey && !isAltGraph,
    Shift: event.shiftKey && !isSymbol,
  };
  const modifiers = Object.entries(held).flatMap(([name, isHeld]) => (isHeld ? [name] : []));
  return [...modifiers, KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key)].join('+');
}

export function describeChord(chord: string): string {
  return chord
    .split('+')
    .map((part) => SHOWN_AS[part] ?? part)
    .join(isMac ? '' : '+');
}

/** Absent for a key that native menus have no name for, which would make them fail. */
export function acceleratorOf(chord: string): string | undefined {
  return MENU_KEY.test(chord) ? chord.replace('Mod', 'CommandOrControl') : undefined;
}
