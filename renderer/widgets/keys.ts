/** Key chords as text: `Mod` is Cmd on macOS and Ctrl elsewhere. */
const isMac = navigator.userAgent.includes('Mac OS');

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

export function hasMod(event: KeyboardEvent | MouseEvent): boolean {
  return isMac ? event.metaKey : event.ctrlKey;
}

export function chordOf(event: KeyboardEvent): string {
  // On a Cyrillic or Greek layout, a letter's shortcut is on the key where a Latin layout has it.
  const isOtherScript = /^\p{L}$/u.test(event.key) && !/^[a-z]$/i.test(event.key) && event.code.startsWith('Key');
  const key = isOtherScript ? event.code.slice(3) : event.key;
  // Shift and AltGr are how some layouts type a symbol, so they are not part of its chord.
  const isSymbol = /^[^\p{L} ]$/u.test(key);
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

export function acceleratorOf(chord: string): string {
  return chord.replace('Mod', 'CommandOrControl');
}
