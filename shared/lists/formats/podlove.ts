import type { ListReader } from '../list-format';
import { readSpelt } from '../table/read-spelt';
import { children, readXml } from '../xml';

/** Podlove Simple Chapters. */
export const podlove: ListReader = {
  recognises: (text) => /^\s*</.test(text) && /<(psc:)?chapter\s[^>]*\bstart=/.test(text),
  read(text, context) {
    const { root, placeOf } = readXml(text, 'chapters');
    const rows = children(root, 'chapter').map((chapter) => {
      const { start, title, href } = chapter.attribs;
      return { place: placeOf(chapter), start, label: title, note: href };
    });
    return readSpelt(rows, { ...context, decimalMark: '.' });
  },
};
