import { shallowRef } from 'vue';

const COLOURS = [
  'surface',
  'well',
  'line',
  'line-strong',
  'text',
  'text-quiet',
  'accent',
  'selection',
  'wave',
  'wave-core',
  'playhead',
  'marker',
  'marker-fill',
  'region',
  'region-fill',
  'loop',
  'loop-fill',
] as const;

/** The design tokens as a canvas needs them. */
export type Palette = Record<(typeof COLOURS)[number], string> & { readonly isDark: boolean };

export const CANVAS_FONT = '500 11px "Inter Variable", system-ui, sans-serif';

const darkMode = matchMedia('(prefers-color-scheme: dark)');
const current = shallowRef<Palette>();
darkMode.addEventListener('change', () => (current.value = readPalette()));

function readPalette(): Palette {
  // `light-dark()` is resolved only where a colour is used, so each one is tried on an element.
  const probe = document.body.appendChild(document.createElement('span'));
  const entries = COLOURS.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return { ...Object.fromEntries(entries), isDark: darkMode.matches };
}

export function palette(): Palette {
  return (current.value ??= readPalette());
}
