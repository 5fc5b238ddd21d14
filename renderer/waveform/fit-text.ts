import { printable } from '@shared/base/wording';

const MOST_CACHED = 5000;
const MOST_CHARACTERS = 120;
const widths = new Map<string, number>();

function widthOf(context: CanvasRenderingContext2D, text: string): number {
  let width = widths.get(text);
  if (width === undefined) {
    if (widths.size > MOST_CACHED) widths.clear();
    widths.set(text, (width = context.measureText(text).width));
  }
  return width;
}

/** As much of one line of text as fits, in the canvas font; nothing if that would be less than two characters. */
export function fitText(
  context: CanvasRenderingContext2D,
  text: string,
  room: number,
): { text: string; width: number } {
  const whole = printable(text, MOST_CHARACTERS);
  const width = room < 8 ? Infinity : widthOf(context, whole);
  if (width <= room) return { text: whole, width };
  const characters = [...whole];
  for (let length = Math.floor((characters.length * room) / width); length >= 2; length--) {
    const cut = `${characters.slice(0, length).join('').trimEnd()}…`;
    if (widthOf(context, cut) <= room) return { text: cut, width: widthOf(context, cut) };
  }
  return { text: '', width: 0 };
}
