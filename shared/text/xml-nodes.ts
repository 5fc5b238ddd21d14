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

type Found = XmlNode & { place: Place };

const MOST_NODES = 2_000_000;
const MOST_DEPTH = 64;

// Each also ends where the text does, so nothing is searched twice.
const SKIPPED = /!\[CDATA\[[^]*?(?:\]\]>|$)|!--[^]*?(?:-->|$)|\?[^]*?(?:\?>|$)|![^>]*/y;
const NAME = /[^\t-\r />]*/y;
const END_TAG = /\/[\t-\r ]*([^\t-\r >]*)[^>]*>?/y;
/** The end of a start tag, or an attribute with its value. */
const IN_TAG = /([\t-\r /]*)(?:>|$|([^][^\t-\r />=]*)(?:[\t-\r ]*=[\t-\r ]*("[^"]*"?|'[^']*'?|[^\t-\r >]*))?)/y;

/** Where a match that starts at `at` ends. Unlike `exec`, it leaves nothing to collect. */
function endOf(pattern: RegExp, markup: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(markup) ? pattern.lastIndex : at;
}

function openNode(name: string, start: number): Found {
  return { name, children: [], place: { start, contentStart: -1, contentEnd: start, end: start, form: 'unclosed' } };
}

/** Reads a start tag from the end of its name, and returns where it ends. */
function readStartTag(markup: string, from: number, { children, place }: Found): number {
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

/** Closes the innermost open element of the tag's name, if there is one, and returns where the tag ends. */
function readEndTag(markup: string, start: number, open: Found[]): number {
  let depth = open.length - 1;
  const expected = open[depth]!.name;
  let end = start + expected.length + 3;
  if (markup[end - 1] !== '>' || !markup.startsWith(expected, start + 2)) {
    END_TAG.lastIndex = start + 1;
    const name = END_TAG.exec(markup)![1];
    end = END_TAG.lastIndex;
    while (depth > 0 && open[depth]!.name !== name) depth--;
  }
  if (depth === 0 || markup[end - 1] !== '>') return end;
  const { place } = open[depth]!;
  place.contentEnd = start;
  place.end = end;
  place.form = 'pair';
  while (open.length > depth) open.pop();
  return end;
}

/** The top-level nodes; none if the markup is too large or too deep to be real metadata. */
export function nodesIn(markup: string): XmlNode[] {
  const open = [openNode('', 0)];
  let nodes = 0;
  for (let at = 0, start; (start = markup.indexOf('<', at)) >= 0;) {
    const first = markup[start + 1];
    if (first === '/') at = readEndTag(markup, start, open);
    else if (first === '!' || first === '?') at = endOf(SKIPPED, markup, start + 1);
    else if ((at = endOf(NAME, markup, start + 1)) > start + 1) {
      const node = openNode(markup.slice(start + 1, at), start);
      open[open.length - 1]!.children.push(node);
      if (markup[at] === '>') node.place.contentStart = at + 1;
      else at = readStartTag(markup, at, node);
      if (node.place.form !== 'empty') open.push(node);
      if (open.length > MOST_DEPTH || (nodes += 1 + node.children.length) > MOST_NODES) return [];
    }
  }
  return open[0]!.children;
}
