import iconv from 'iconv-lite';
import { z } from 'zod';
import { Failure } from '../../base/errors';
import { MAX_U32 } from '../../base/limits';
import { quoted } from '../../base/wording';
import { BLANK_TEXT } from '../../document/edits/markers';
import { isObject, looksLikeJson, markerPlace, parseJson, type Members } from '../json';
import { faultAt, rescaled, type Entry, type ListFormat, type ReadContext } from '../list-format';
import { readTable } from '../table/read-table';

const FORMAT = 'cuewright-markers';
const VERSION = 1;
/** Fields that we or `info --json` write, and that an import has no use for. */
const UNMISSED = new Set(['id', 'size', 'format']);

const bare = (key: string): string => key.replace(/[\s_-]/g, '').toLowerCase();

/** An object whose keys may be in any case, where null and "" mean absent. Keys it does not know go to `unknown`. */
function lenient<Shape extends z.ZodRawShape>(
  shape: Shape,
  unknown?: Set<string>,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const names = new Map(Object.keys(shape).map((key) => [bare(key), key]));
  const known = ([key, value]: [string, unknown]): [string, unknown][] => {
    const name = names.get(bare(key));
    if (!name && !UNMISSED.has(bare(key))) unknown?.add(key);
    return name && value !== null && (value !== '' || name === 'purpose') ? [[name, value]] : [];
  };
  const tidy = (value: unknown): unknown =>
    isObject(value) ? Object.fromEntries(Object.entries(value).flatMap(known)) : value;
  return z.preprocess(tidy, z.object(shape, 'must be an object'));
}

function wholeUpTo(most: number): z.ZodType<number> {
  const error = `must be a whole number from 0 to ${most}`;
  const fromDigits = (value: unknown): unknown =>
    typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  return z.preprocess(fromDigits, z.int(error).min(0, error).max(most, error));
}

function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess((value) => (isObject(value) ? [value] : (value ?? [])), z.array(item, 'must be a list'));
}

const count = wholeUpTo(MAX_U32);
const code = wholeUpTo(0xffff).default(0);
const text = z.union([z.string(), z.number().transform(String)], 'must be text').default('');
const fourCC = z.string('must be text').regex(/^[^\u0100-\uffff]{0,4}$/, 'must be at most four plain characters');
const envelope = lenient({
  format: z.unknown().optional(),
  version: text,
  sampleRate: count.refine((rate) => rate > 0, 'must be above 0').optional(),
  markers: listOf(z.unknown()),
  chapters: listOf(z.unknown()),
});

function check<T>(schema: z.ZodType<T>, value: unknown, place: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw faultAt(place, `${path.length > 0 ? quoted(path.join('.')) : 'it'} ${message}.`);
}

function readOurs(items: readonly unknown[], sampleRate: number, context: ReadContext): Entry[] {
  const unknown = new Set<string>();
  const purpose = fourCC.default(BLANK_TEXT.purpose);
  const labeledText = {
    length: count.default(0),
    purpose,
    country: code,
    language: code,
    dialect: code,
    codePage: code,
    text,
  };
  const file = {
    mediaType: fourCC.default(''),
    base64: z.base64('must be Base64').default(''),
    size: count.default(0),
  };
  const schema = lenient(
    {
      position: count,
      length: count.default(0),
      regionLength: count.optional(),
      label: text,
      note: text,
      texts: listOf(lenient(labeledText, unknown)),
      files: listOf(lenient(file, unknown)),
    },
    unknown,
  );
  const entries = items.map((item, index) => {
    const place = markerPlace(index);
    const { regionLength, ...marker } = check(schema, item, place);
    const files = marker.files.flatMap(({ mediaType, base64, size }) => {
      if (base64 || size === 0) return [{ mediaType, content: context.keep(iconv.encode(base64, 'base64')) }];
      context.notice('Attachments that the list names but does not hold were left out.');
      return [];
    });
    return rescaled({ ...marker, place, length: regionLength ?? marker.length, files }, sampleRate, context.sampleRate);
  });
  if (unknown.size > 0) context.notice(`Fields that were not imported: ${[...unknown].map(quoted).join(', ')}.`);
  return entries;
}

/** An object's values, with those of the objects inside it, such as `tags`. */
function flattened(item: Members): Members {
  const inner = Object.values(item).filter(isObject);
  const plain = [...inner, item].flatMap(Object.entries).filter(([, value]) => typeof value !== 'object');
  return Object.fromEntries(plain);
}

/** Other programs' objects are a table whose header is their keys. */
function readForeign(items: readonly Members[], context: ReadContext): Entry[] {
  const flat = items.map(flattened);
  const header = { place: 'The list', cells: [...new Set(flat.flatMap(Object.keys))] };
  const rows = flat.map((item, index) => ({
    place: markerPlace(index),
    cells: header.cells.map((key) => String(item[key] ?? '')),
  }));
  return readTable({ header, rows, decimalMark: '.' }, context);
}

/** The longest list of objects, wherever the program put it. */
function longestList(value: unknown, depth = 3): Members[] {
  if (Array.isArray(value)) return value.filter(isObject);
  const lists = isObject(value) && depth > 0 ? Object.values(value).map((inner) => longestList(inner, depth - 1)) : [];
  return lists.reduce((longest, list) => (list.length > longest.length ? list : longest), []);
}

export const json: ListFormat = {
  holds: ['lengths', 'notes', 'captions', 'attachments'],
  recognises: looksLikeJson,
  read(source, context) {
    const root = parseJson(source);
    const list = check(envelope, Array.isArray(root) ? { markers: root } : root, 'The list');
    const named = [...list.markers, ...list.chapters];
    const items: unknown[] = named.length > 0 ? named : longestList(root);
    const hasPosition = (item: Members): boolean => Object.keys(item).some((key) => bare(key) === 'position');
    const isForeign = items.every(isObject) && !items.some(hasPosition);
    if (list.markers.length > 0 && parseInt(list.version) > VERSION && (!isForeign || list.format === FORMAT)) {
      throw new Failure('unsupported', `The list is of version ${list.version}, which needs a newer Cuewright.`);
    }
    if (isForeign || named.length === 0) return readForeign(items as Members[], context);
    if (!list.sampleRate)
      context.notice('The list names no sample rate, so its positions were taken as frames of the audio.');
    return readOurs(items, list.sampleRate ?? context.sampleRate, context);
  },
  write(markers, { sampleRate, bytesOf }) {
    const listed = markers.map(({ id, position, length, label, note, texts, files }) => {
      const embedded = files.map(({ mediaType, content }) => ({
        mediaType,
        base64: iconv.decode(bytesOf(content), 'base64'),
      }));
      return { id, position, length, label, note, texts, files: embedded };
    });
    return `${JSON.stringify({ format: FORMAT, version: VERSION, sampleRate, markers: listed }, undefined, 2)}\n`;
  },
};
