/** Where the elements and attributes of XML lie. Nothing is refused: what is left open is marked so, and is not edited. */

/** An element, or an attribute: RDF may write any property as either. */
export interface XmlNode {
  readonly name: string;
  readonly children: XmlNode[];
  /** Absent in a node that was added. */
  readonly place?: Place;
  /** The attributes of an added element, as markup. */
  readonly attributes?: string;
  newText?: string;
  /** Replaces the content as it stands, unescaped. */
  newMarkup?: string;
  isRemoved?: boolean;
}

interface Place {
  readonly start: number;
  contentStart: number;
  contentEnd: number;
  end: number;
  form: 'attribute' | 'unclosed' | 'pair' | 'empty';
}

const MOST_NODES = 2_000_000;
const MOST_DEPTH = 64;

// Each alternative also ends where the text does, so none is ever searched twice.
const SKIPPED = /!\[CDATA\[[^]*?(?:\]\]>|$)|!--[^]*?(?:-->|$)|\?[^]*?(?:\?>|$)|![^>]*/;
const TAG = new RegExp(`<(?:${SKIPPED.source}|/[\\t-\\r ]*([^\\t-\\r >]*)[^>]*>?|([^\\t-\\r />]+))`, 'g');
/** The end of a start tag, or an attribute with its value. */
const IN_TAG = /([\t-\r /]*)(?:>|$|([^][^\t-\r />=]*)(?:[\t-\r ]*=[\t-\r ]*("[^"]*"?|'[^']*'?|[^\t-\r >]*))?)/y;

function openNode(name: string, start: number): XmlNode & { place: Place } {
  return { name, children: [], place: { start, contentStart: -1, contentEnd: start, end: start, form: 'unclosed' } };
}

/** Reads a start tag from the end of its name, and returns where it ends. */
function readStartTag(markup: string, from: number, { children, place }: XmlNode & { place: Place }): number {
  for (let at = from; at < markup.length && children.length <= MOST_NODES;) {
    IN_TAG.lastIndex = at;
    const [whole, gap = '', name, value] = IN_TAG.exec(markup)!;
    const end = at + whole.length;
    if (name === undefined) {
      if (whole === gap) break;
      const slash = gap.lastIndexOf('/');
      place.contentStart = slash < 0 ? end : at + slash;
      if (slash >= 0) Object.assign(place, { contentEnd: at + slash, end, form: 'empty' });
      return end;
    }
    const attribute = openNode(name, at + gap.length);
    if (value && value.length > 1 && /^["']/.test(value) && value[0] === value.at(-1))
      Object.assign(attribute.place, {
        contentStart: end - value.length + 1,
        contentEnd: end - 1,
        end,
        form: 'attribute',
      });
    children.push(attribute);
    at = end;
  }
  return markup.length;
}

/** The top-level nodes; none if the markup is too large or too deep to be real metadata. */
export function nodesIn(markup: string): XmlNode[] {
  const open = [openNode('', 0)];
  let nodes = 0;
  TAG.lastIndex = 0;
  for (let tag; (tag = TAG.exec(markup));) {
    const { 1: closed, 2: opened, index } = tag;
    const end = TAG.lastIndex;
    if (opened) {
      const node = openNode(opened, index);
      open[open.length - 1]!.children.push(node);
      if (markup[end] === '>') node.place.contentStart = end + 1;
      else TAG.lastIndex = readStartTag(markup, end, node);
      if (node.place.form !== 'empty') open.push(node);
      if (open.length > MOST_DEPTH || (nodes += 1 + node.children.length) > MOST_NODES) return [];
    } else if (closed && markup[end - 1] === '>') {
      let depth = open.length - 1;
      while (depth > 0 && open[depth]!.name !== closed) depth--;
      if (depth === 0) continue;
      const { place } = open[depth]!;
      place.contentEnd = index;
      place.end = end;
      place.form = 'pair';
      while (open.length > depth) open.pop();
    }
  }
  return open[0]!.children;
}
