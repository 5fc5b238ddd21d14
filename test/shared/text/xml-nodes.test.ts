import fc from 'fast-check';
import { parseDocument } from 'htmlparser2';
import { expect, test } from 'vitest';
import { nodesIn, type XmlNode } from '../../../shared/text/xml-nodes';

const outline = (markup: string, nodes: XmlNode[] = nodesIn(markup)): unknown[] =>
  nodes.map(({ name, place, children }) => [
    name,
    place!.form,
    place!.form === 'unclosed' ? undefined : markup.slice(place!.contentStart, place!.contentEnd),
    ...outline(markup, children),
  ]);

test.each([
  ['<a>x</a >', [['a', 'pair', 'x']]],
  [`<a k="1>2" e='' />`, [['a', 'empty', '', ['k', 'attribute', '1>2'], ['e', 'attribute', '']]]],
  ['<?x <b> ?><!DOCTYPE a><a><!-- <b> --><![CDATA[</a>]]></a>', [['a', 'pair', '<!-- <b> --><![CDATA[</a>]]>']]],
  ['<a><b>x</a></c>', [['a', 'pair', '<b>x', ['b', 'unclosed', undefined]]]],
  ['<a k=1 j>x</a', [['a', 'unclosed', undefined, ['k', 'unclosed', undefined], ['j', 'unclosed', undefined]]]],
  ['<a k="', [['a', 'unclosed', undefined, ['k', 'unclosed', undefined]]]],
  ['<a>1 < 2</a>', [['a', 'pair', '1 < 2']]],
  // The second byte of "à" in UTF-8 is a no-break space in Latin-1.
  ['<\xc3\xa0>x</\xc3\xa0>', [['\xc3\xa0', 'pair', 'x']]],
])('%s', (markup, expected) => expect(outline(markup)).toEqual(expected));

test('markup that is too deep or too large to be metadata has no nodes', () => {
  expect(nodesIn('<a>'.repeat(63))).toHaveLength(1);
  expect(nodesIn('<a>'.repeat(64))).toEqual([]);
  expect(nodesIn(`<a${' k'.repeat(2_000_001)}>`)).toEqual([]);
});

test('well-formed XML has the elements that htmlparser2 finds, in the same places', () => {
  const { element } = fc.letrec<{ element: string }>((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom('a', 'b', 'x:y'),
        fc.subarray([' k="/>"', `\n j = '"'`, ' e=""']),
        fc.array(
          fc.oneof({ maxDepth: 3 }, fc.constantFrom('text', '>', '<!--<a>-->', '<![CDATA[<b>]]>'), tie('element')),
        ),
      )
      .map(([name, attributes, content]) => {
        const start = `<${name}${attributes.join('')}`;
        return content.length > 0 ? `${start}>${content.join('')}</${name}>` : `${start}/>`;
      }),
  }));
  type Theirs = ReturnType<typeof parseDocument>['children'];
  const theirs = (nodes: Theirs): unknown[] =>
    nodes.flatMap((node) => ('attribs' in node ? [[node.startIndex, node.endIndex! + 1, theirs(node.children)]] : []));
  const ours = (nodes: XmlNode[]): unknown[] =>
    nodes.flatMap(({ place, children }) =>
      place!.form === 'attribute' ? [] : [[place!.start, place!.end, ours(children)]],
    );
  fc.assert(
    fc.property(element, (markup) => {
      const { children } = parseDocument(markup, { xmlMode: true, withStartIndices: true, withEndIndices: true });
      expect(ours(nodesIn(markup))).toEqual(theirs(children));
    }),
  );
});
