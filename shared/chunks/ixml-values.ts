/** Values by their path in iXML. A path with `|` is a 64-bit number in two halves, low and high. */
import { nodeAt, type Xml, type XmlNode } from '../text/xml';

/** Splitting the same few paths for every file would take longer than parsing it. */
const steps = new Map<string, string[][]>();

function halvesOf(path: string): string[][] {
  let halves = steps.get(path);
  if (!halves) steps.set(path, (halves = path.split('|').map((half) => half.split('/'))));
  return halves;
}

export function valueAt(xml: Xml, node: XmlNode | undefined, path: string): string | undefined {
  const halves = halvesOf(path);
  const first = xml.textOf(nodeAt(node, halves[0]!));
  if (halves.length === 1 || first === undefined) return first;
  const [low, high] = [first.trim(), xml.textOf(nodeAt(node, halves[1]!))?.trim()];
  if (!/^-?\d{1,20}$/.test(low) || !/^\d{0,20}$/.test(high ?? '')) return undefined;
  // Some recorders print the low half as a signed number.
  return String((BigInt(high ?? 0) << 32n) + (low.startsWith('-') ? BigInt.asUintN(32, BigInt(low)) : BigInt(low)));
}

export function setAt(xml: Xml, node: XmlNode, path: string, value: string): void {
  if ((valueAt(xml, node, path) ?? '') === value) return;
  const isWide = path.includes('|') && value !== '';
  const values = isWide ? [BigInt.asUintN(32, BigInt(value)), BigInt(value) >> 32n].map(String) : [value];
  halvesOf(path).forEach((half, index) => xml.set(node, half, values[index] ?? ''));
}
