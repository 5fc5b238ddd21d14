import type { Fields, WavDocument } from '../model/document';

/** One row of a folder. */
export interface ListedFile {
  /** Its path: within the folder and with `/` in the window, as given on the command line. */
  readonly name: string;
  readonly size: number;
  /** In milliseconds since 1970. With the size, it tells whether the file must be read again. */
  readonly modified: number;
  /** The file was closed again, so the byte ranges in it cannot be read. */
  readonly document?: WavDocument;
  /** In place of the document, where nothing else was asked for. */
  readonly fields?: Fields;
  /** Why there is neither. */
  readonly error?: string;
}

export interface ReadableFile extends ListedFile {
  readonly document: WavDocument;
}

export function isReadable(file: ListedFile): file is ReadableFile {
  return file.document !== undefined;
}

export function fieldsOfFile({ fields, document }: ListedFile): Fields | undefined {
  return fields ?? document?.fields;
}

export interface NameParts {
  /** With its last separator. */
  readonly folder: string;
  readonly stem: string;
  /** With its dot. */
  readonly extension: string;
}

export function partsOfName(name: string): NameParts {
  const folder = /^[^]*[/\\]/.exec(name)?.[0] ?? '';
  const base = name.slice(folder.length);
  const extension = /(?<!^)\.[^.]*$/.exec(base)?.[0] ?? '';
  return { folder, stem: base.slice(0, base.length - extension.length), extension };
}

export function baseName(name: string): string {
  return name.slice(partsOfName(name).folder.length);
}

/** Text as it is compared where letter case, and how an accent is encoded, do not count. */
export function folded(text: string): string {
  return text.normalize().toUpperCase().toLowerCase().replaceAll('ς', 'σ');
}

/** Sorts take 2 before take 10, in any letter case. A collator would load locale data, which slows every start. */
export function naturalKey(text: string): string {
  return folded(text).replace(/\d+/g, (digits) => digits.padStart(20, '0'));
}

export function inNaturalOrder<Item>(items: readonly Item[], textOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, key: naturalKey(textOf(item)) }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({ item }) => item);
}
