import type { ListReader } from '../list-format';
import { readSpelt } from '../table/read-spelt';
import { children, descendants, readXml, textIn } from '../xml';

/** Chapters as mkvextract writes them. Those inside others count too, each in its first language. */
export const matroska: ListReader = {
  recognises: (text) => /^\s*</.test(text) && /<ChapterAtom\b/.test(text),
  read(text, context) {
    const { root, placeOf } = readXml(text, 'Chapters');
    const editions = children(root, 'EditionEntry');
    const edition = editions.find((one) => textIn(one, 'EditionFlagDefault')?.trim() === '1') ?? editions[0] ?? root;
    if (editions.length > 1) context.notice(`Of ${editions.length} editions, only the default one was read.`);
    const rows = descendants(edition, 'ChapterAtom').map((atom) => {
      // A bare number is nanoseconds.
      const [start, end] = ['ChapterTimeStart', 'ChapterTimeEnd'].map((name) =>
        textIn(atom, name)?.trim().replace(/^\d+$/, '$&e-9'),
      );
      return {
        place: placeOf(atom),
        start,
        end,
        label: textIn(children(atom, 'ChapterDisplay')[0], 'ChapterString')?.trim(),
      };
    });
    return readSpelt(rows, context);
  },
};
