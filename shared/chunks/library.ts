/** The fields of sound libraries (UCS). Programs keep them in up to three sections of iXML, which are kept in step. */
import type { Fields } from '../model/document';
import { addChild, childOf, childrenOf, ensureChild, type Xml, type XmlNode } from '../text/xml';
import { fieldGroup, LINES, RARE, TEXT } from './form';

/** By field name: its element in `USER`, its element in `ASWG`, and its attribute in `STEINBERG`. */
const HOMES: Readonly<Record<string, readonly [user: string, aswg?: string, steinberg?: string]>> = {
  catId: ['CATID', 'catId'],
  category: ['CATEGORY', 'category', 'MediaCategoryPost'],
  subCategory: ['SUBCATEGORY', 'subCategory', 'MusicalCategory'],
  fxName: ['FXNAME', 'fxName', 'SmfSongName'],
  description: ['DESCRIPTION', undefined, 'MediaComment'],
  keywords: ['KEYWORDS', undefined, 'MusicalInstrument'],
  notes: ['NOTES', 'notes'],
  library: ['LIBRARY', 'library', 'MediaLibrary'],
  designer: ['DESIGNER', 'originator', 'MediaArtist'],
  creatorId: ['CREATORID', 'creatorId'],
  sourceId: ['SOURCEID', 'sourceId'],
  microphone: ['MICROPHONE', 'micType', 'MediaRecordingMethod'],
  micPerspective: ['MICPERSPECTIVE'],
  recMedium: ['RECMEDIUM'],
  location: ['LOCATION', undefined, 'MediaRecordingLocation'],
  userCategory: ['USERCATEGORY', 'userCategory'],
  vendorCategory: ['VENDORCATEGORY', 'vendorCategory'],
  userData: ['USERDATA', 'userData'],
  show: ['SHOW'],
  manufacturer: ['MANUFACTURER', undefined, 'MediaLibraryManufacturerName'],
  url: ['URL'],
};

/** Soundminer fills these attributes from other elements of `USER`. Where it did, they belong to those. */
const RIVALS: Readonly<Record<string, string>> = { fxName: 'TRACKTITLE', designer: 'ARTIST' };

export const libraryForm = fieldGroup(
  { group: 'library', title: 'Sound library', chunkId: 'UCS', rank: 35, each: { isXml: true } },
  {
    catId: ['CatID'],
    category: ['Category'],
    subCategory: ['Subcategory'],
    fxName: ['FX name'],
    keywords: ['Keywords'],
    microphone: ['Microphone'],
    library: ['Library'],
    designer: ['Designer'],
    description: ['Description', LINES],
    creatorId: ['Creator ID', TEXT, RARE],
    sourceId: ['Source ID', TEXT, RARE],
    userCategory: ['User category', TEXT, RARE],
    vendorCategory: ['Vendor category', TEXT, RARE],
    userData: ['User data', TEXT, RARE],
    micPerspective: ['Perspective', TEXT, RARE],
    recMedium: ['Recorder', TEXT, RARE],
    location: ['Location', TEXT, RARE],
    show: ['Show', TEXT, RARE],
    manufacturer: ['Manufacturer', TEXT, RARE],
    url: ['URL', TEXT, RARE],
    notes: ['Notes', LINES, RARE],
  },
);

/** Scripts spell these names in either case. */
function named(parent: XmlNode | undefined, name: string | undefined): XmlNode[] {
  if (!parent || !name) return [];
  const upper = name.toUpperCase();
  return parent.children.filter((child) => child.name.length === upper.length && child.name.toUpperCase() === upper);
}

class Sections {
  readonly aswg: XmlNode | undefined;
  readonly attributes: XmlNode | undefined;

  constructor(
    private readonly xml: Xml,
    private readonly root: XmlNode | undefined,
  ) {
    this.aswg = named(root, 'ASWG')[0];
    this.attributes = childOf(root, 'STEINBERG', 'ATTR_LIST');
  }

  get user(): XmlNode | undefined {
    return named(this.root, 'USER')[0];
  }

  /** The elements that hold a field, by section. Steinberg's is `undefined` where it is not this field's to have. */
  holders(name: string): { user: XmlNode[]; aswg: XmlNode[]; steinberg: XmlNode[] | undefined } {
    const { xml } = this;
    const [userName, aswgName, attribute] = HOMES[name]!;
    const [user, aswg] = [named(this.user, userName), named(this.aswg, aswgName)];
    const steinberg = childrenOf(this.attributes, 'ATTR')
      .filter((node) => attribute !== undefined && xml.textOf(childOf(node, 'NAME')) === attribute)
      .flatMap((node) => childOf(node, 'VALUE') ?? []);
    const rival = this.valueIn(named(this.user, RIVALS[name]));
    const isTaken = rival && rival === this.valueIn(steinberg) && rival !== this.valueIn([...user, ...aswg]);
    return { user, aswg, steinberg: attribute && !isTaken ? steinberg : undefined };
  }

  valueIn(nodes: readonly XmlNode[]): string | undefined {
    return nodes.map((node) => this.xml.textOf(node)).find(Boolean);
  }
}

export function readLibrary(xml: Xml, root: XmlNode | undefined): Fields {
  const sections = new Sections(xml, root);
  const fields: Record<string, string> = {};
  if (!(sections.user ?? sections.aswg ?? sections.attributes)) return fields;
  for (const name of Object.keys(HOMES)) {
    const { user, aswg, steinberg = [] } = sections.holders(name);
    const value = sections.valueIn([...user, ...aswg, ...steinberg]);
    if (value) fields[`library.${name}`] = value;
  }
  return fields;
}

/** A value goes into each section that the file has. `USER` is made for it, unless that holds a recorder's plain text. */
export function writeLibrary(xml: Xml, root: XmlNode, before: Fields, after: Fields): void {
  const sections = new Sections(xml, root);
  const isPlainText = sections.user?.children.length === 0 && Boolean(xml.textOf(sections.user)?.trim());
  const changed = Object.keys(HOMES).filter((name) => before[`library.${name}`] !== after[`library.${name}`]);
  for (const name of changed) {
    const [old, value = ''] = [before[`library.${name}`], after[`library.${name}`]];
    const [userName, aswgName, attribute] = HOMES[name]!;
    const { user, aswg, steinberg } = sections.holders(name);
    const agreeing = named(sections.user, RIVALS[name]).filter((node) => old && xml.textOf(node) === old);
    for (const node of [...user, ...aswg, ...(steinberg ?? []), ...agreeing]) node.newText = value;
    if (value === '') continue;
    if (user.length === 0 && !(isPlainText && aswgName))
      xml.set(sections.user ?? addChild(root, 'USER'), [userName], value);
    if (aswg.length === 0 && aswgName && (sections.aswg || isPlainText)) {
      xml.set(sections.aswg ?? ensureChild(root, 'ASWG'), [aswgName], value);
    }
    if (steinberg?.length === 0 && sections.attributes) {
      const node = addChild(sections.attributes, 'ATTR');
      for (const [part, text] of Object.entries({ NAME: attribute!, TYPE: 'string', VALUE: value }))
        xml.set(node, [part], text);
    }
  }
  if (!changed.includes('category') && !changed.includes('subCategory')) return;
  const full = [after['library.category'], after['library.subCategory']].filter(Boolean).join('-');
  for (const node of named(sections.user, 'CATEGORYFULL')) node.newText = full;
}
