/** Finding and adding the properties of an XMP packet. */
import { escapeUTF8 } from 'entities';
import { addChild, childOf, childrenOf, type Xml, type XmlNode } from '../text/xml';

/** The attribute that makes an added element a structure. */
export const STRUCTURE = 'rdf:parseType="Resource"';

const NAMESPACES = {
  xmpDM: 'http://ns.adobe.com/xmp/1.0/DynamicMedia/',
  xmpMM: 'http://ns.adobe.com/xap/1.0/mm/',
  stRef: 'http://ns.adobe.com/xap/1.0/sType/ResourceRef#',
};

export const EMPTY_PACKET =
  '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n<x:xmpmeta xmlns:x="adobe:ns:meta/">\n' +
  '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n</rdf:RDF>\n</x:xmpmeta>\n<?xpacket end="w"?>';

export function rdfOf(xml: Xml): XmlNode | undefined {
  return [xml.top, ...xml.top.children].map((node) => childOf(node, 'rdf:RDF')).find(Boolean);
}

/** RDF may wrap the properties of a structure in a description. */
export function structureOf(item: XmlNode): XmlNode {
  return childOf(item, 'rdf:Description') ?? item;
}

export function allProperties(xml: Xml): XmlNode[] {
  return childrenOf(rdfOf(xml), 'rdf:Description').flatMap(({ children }) => children);
}

/** A property by its name, or a part of a structure by `name/part`. */
export function propertyOf(xml: Xml, path: string): XmlNode | undefined {
  const [name, part] = path.split('/');
  const property = allProperties(xml).find((node) => node.name === name && !node.isRemoved);
  if (property && part) return childOf(structureOf(property), part);
  // Of a text in several languages, the first is the default.
  const translations = childOf(property, 'rdf:Alt');
  return translations ? childOf(translations, 'rdf:li') : property;
}

/** It gets a description of its own, which can declare the prefixes that it needs. */
export function addProperty(
  xml: Xml,
  name: string,
  prefixes: readonly (keyof typeof NAMESPACES)[],
  attributes?: string,
): XmlNode {
  const rdf = rdfOf(xml);
  if (!rdf) throw xml.malformed();
  // All the descriptions of a packet must be about the same thing.
  const about = escapeUTF8(xml.textOf(childOf(rdf, 'rdf:Description', 'rdf:about')) ?? '');
  const declarations = prefixes.map((prefix) => `xmlns:${prefix}="${NAMESPACES[prefix]}"`).join(' ');
  return addChild(addChild(rdf, 'rdf:Description', `rdf:about="${about}" ${declarations}`), name, attributes);
}
