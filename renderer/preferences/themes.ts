export const THEMES = [
  ['system', 'Follow the System'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;
