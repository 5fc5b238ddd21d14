/** The XML of a list, which is only ever read whole. */
import { DomUtils, parseDocument } from 'htmlparser2';
import { firstIndexWhere } from '../base/numbers';
import { faultAt, linePlace } from './list-format';

export type Element = ReturnType<typeof DomUtils.findAll>[number];

export interface ListXml {
  readonly root: Element;
  placeOf(element: Element): string;
}

const isNamed = ({ name }: Element, wanted: string): boolean =>
  name.replace(/^.*:/, '').toLowerCase() === wanted.toLowerCase();

export function descendants(parent: Element, name: string): Element[] {
  return DomUtils.findAll((element) => isNamed(element, name), parent.children);
}

export function children(parent: Element | undefined, name: string): Element[] {
  return DomUtils.findAll((element) => element.parent === parent && isNamed(element, name), parent?.children ?? []);
}

export function textIn(parent: Element | undefined, name: string): string | undefined {
  const [child] = children(parent, name);
  return child && DomUtils.textContent(child);
}

/** The parser forgives everything, so a list that was cut short would lose its last markers without a word. */
export function readXml(text: string, rootName: string): ListXml {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const placeAt = (offset: number): string => linePlace(firstIndexWhere(lineStarts, (start) => start > offset));
  const { children: top } = parseDocument(text, { xmlMode: true, withStartIndices: true });
  const root = DomUtils.findOne((element) => isNamed(element, rootName), top);
  if (!root) throw faultAt(placeAt(0), `the XML has no <${rootName}> element.`);
  if (root.children.length > 0 && !text.includes(`</${root.name}`)) {
    throw faultAt(placeAt(text.trimEnd().length), `the XML stops before </${root.name}>, so it was cut short.`);
  }
  return { root, placeOf: ({ startIndex }) => placeAt(startIndex!) };
}
