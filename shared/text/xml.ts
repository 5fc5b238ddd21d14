/**
 * XML that is edited by splicing, so that every byte outside the edited values stays. Offsets count the units it is
 * stored in: the markup is tokenised undecoded, and each value is decoded when it is asked for.
 */
import { decodeXML, encodeXML, escapeUTF8 } from 'entities';
import { Failure } from '../base/errors';
import type { TextCodec } from './text-codec';
import { storedXml, type StoredXml } from './xml-encoding';
import { nodesIn, type XmlNode } from './xml-nodes';

export type { XmlNode };

type Splice = readonly [start: number, end: number, markup: string];

export const MOST_XML_BYTES = 64 * 2 ** 20;
const SECTIONS = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)|(<?[^<]*)/g;

/** Recorders reserve room for XML that they may never write. */
export function isBlank(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte <= 0x20);
}

export function nodeAt(node: XmlNode | undefined, path: readonly string[]): XmlNode | undefined {
  for (let step = 0; node && step < path.length; step++) {
    const { children } = node;
    let index = 0;
    while (index < children.length && children[index]!.name !== path[step]) index++;
    node = children[index];
  }
  return node;
}

export function childOf(node: XmlNode | undefined, ...path: readonly string[]): XmlNode | undefined {
  return nodeAt(node, path);
}

export function childrenOf(node: XmlNode | undefined, name: string): XmlNode[] {
  return node?.children.filter((child) => child.name === name && !child.isRemoved) ?? [];
}

export function addChild(parent: XmlNode, name: string, attributes?: string): XmlNode {
  const child = { name, attributes, children: [] };
  parent.children.push(child);
  return child;
}

export function ensureChild(node: XmlNode, ...path: readonly string[]): XmlNode {
  return path.reduce((parent, name) => childOf(parent, name) ?? addChild(parent, name), node);
}

export class Xml {
  /** Holds the top-level elements. */
  readonly top: XmlNode;
  private readonly stored: StoredXml;

  constructor(
    private readonly chunkName: string,
    bytes: Uint8Array,
    text: TextCodec,
  ) {
    this.stored = storedXml(bytes, text);
    this.top = { name: '', children: bytes.length > MOST_XML_BYTES ? [] : nodesIn(this.stored.units) };
  }

  textOf(node: XmlNode | undefined): string | undefined {
    if (!node?.place || node.newText !== undefined) return node?.newText;
    if (node.place.form === 'unclosed') return undefined;
    const raw = this.stored.decode(node.place.contentStart, node.place.contentEnd);
    if (!/[<&]/.test(raw)) return raw;
    return raw.replace(SECTIONS, (_, literal?: string, plain?: string) => literal ?? decodeXML(plain ?? ''));
  }

  /** The markup between an element's tags. */
  contentOf(node: XmlNode | undefined): string {
    return node?.place?.form === 'pair' ? this.stored.decode(node.place.contentStart, node.place.contentEnd) : '';
  }

  /** Sets the text at a path, adding elements unless there is nothing to put in them. */
  set(node: XmlNode, path: readonly string[], value: string): void {
    if ((this.textOf(nodeAt(node, path)) ?? '') !== value) ensureChild(node, ...path).newText = value;
  }

  malformed(): Failure {
    const remedy = 'Remove the chunk to start a new one.';
    return new Failure('invalid', `The ${this.chunkName} chunk is not XML that can be edited safely. ${remedy}`);
  }

  /** The edited bytes. Trailing padding gives and takes, so that the chunk keeps its size where it can. */
  finish(): Uint8Array {
    const { units, unitsOf, bytesOf } = this.stored;
    const splices: Splice[] = [];
    for (const node of this.top.children) this.collect(node, splices);
    let padStart = units.length;
    while (units.charCodeAt(padStart - 1) <= 0x20) padStart--;
    let edited = '';
    let at = 0;
    for (const [start, end, markup] of splices.sort((a, b) => a[0] - b[0])) {
      edited += units.slice(at, start) + unitsOf(markup);
      at = end;
    }
    edited += units.slice(at, padStart);
    const filler = units.slice(-1);
    const padding = units.slice(padStart);
    const isPadded = filler === '\0' || filler === ' ';
    const size = isPadded ? Math.max(units.length - edited.length, Math.min(padding.length, 2)) : padding.length;
    return bytesOf(edited + padding.slice(0, size).padEnd(size, filler));
  }

  private escaped(text: string): string {
    return this.stored.isUnicode ? escapeUTF8(text) : encodeXML(text);
  }

  private markupOf({ name, attributes, newText = '', newMarkup, children }: XmlNode): string {
    const kept = children.filter((child) => !child.isRemoved);
    const content = newMarkup ?? this.escaped(newText) + kept.map((child) => this.markupOf(child)).join('');
    return `<${name}${attributes ? ` ${attributes}` : ''}>${content}</${name}>`;
  }

  private collect(node: XmlNode, splices: Splice[]): void {
    const { start, contentStart, contentEnd, end, form } = node.place!;
    const added = node.children.filter((child) => !child.place && !child.isRemoved);
    const isReplaced = (node.newMarkup ?? node.newText) !== undefined;
    if (form === 'unclosed' && (node.isRemoved || isReplaced || added.length > 0)) throw this.malformed();
    if (node.isRemoved) return void splices.push([start, end, '']);
    if (!isReplaced) for (const child of node.children) if (child.place) this.collect(child, splices);
    if (!isReplaced && added.length === 0) return;
    const content = isReplaced
      ? (node.newMarkup ?? this.escaped(node.newText!))
      : added.map((child) => this.markupOf(child)).join('');
    if (form === 'empty') splices.push([contentStart, end, `>${content}</${node.name}>`]);
    else splices.push([isReplaced ? contentStart : contentEnd, contentEnd, content]);
  }
}
