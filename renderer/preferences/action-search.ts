interface Named {
  readonly label: string;
  readonly menu?: string;
  readonly submenu?: string;
}

/** Where an action stands in the menus. */
export function placeOf({ menu, submenu }: Named): string {
  return [menu, submenu].filter(Boolean).join(' › ');
}

/** Those that hold every word, in their name or place. Names that begin so come first, then those with words that do. */
export function searchActions<Action extends Named>(actions: readonly Action[], query: string): Action[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const rankOf = ({ label }: Action): number => {
    const name = label.toLowerCase();
    const tests = [
      name.startsWith(words.join(' ')),
      name.startsWith(words[0] ?? ''),
      words.every((word) => ` ${name}`.includes(` ${word}`)),
    ];
    return [...tests, true].indexOf(true);
  };
  return actions
    .filter((action) => words.every((word) => `${action.label} ${placeOf(action)}`.toLowerCase().includes(word)))
    .sort((a, b) => rankOf(a) - rankOf(b));
}
