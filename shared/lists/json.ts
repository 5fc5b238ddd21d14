/** The JSON of a list, before it is known whose it is. */
import { messageOf } from '../base/errors';
import { faultAt, lineNumberAt, linePlace } from './list-format';

export type Members = Record<string, unknown>;

export function isObject(value: unknown): value is Members {
  return typeof value === 'object' && !!value && !Array.isArray(value);
}

export function looksLikeJson(text: string): boolean {
  return /^\s*((\/\/|```).*\s+)*(\{|\[\s*[{\]])/.test(text);
}

export function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    const offset = /position (\d+)/.exec(messageOf(error))?.[1];
    const cause = `the JSON is malformed (${messageOf(error).replace(/ (in JSON )?at position.*|, (\.\.\.)?".*/s, '')}).`;
    throw faultAt(offset ? linePlace(lineNumberAt(source, Number(offset))) : 'The list', cause);
  }
}

export function markerPlace(index: number): string {
  return `Marker ${index + 1}`;
}

/** The value at a path such as `tags.title`, in any letter case. */
export function valueAt(value: unknown, path: string): unknown {
  const member = (parent: unknown, key: string): unknown =>
    Object.entries(parent ?? {}).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1];
  return path.split('.').reduce(member, value);
}

/** The first of these that has a value, as text. */
export function textAt(item: unknown, ...paths: readonly string[]): string {
  const value = paths.map((path) => valueAt(item, path)).find((one) => one !== undefined && one !== null);
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

export function listAt(root: unknown, ...paths: readonly string[]): unknown[] {
  return paths.map((path) => valueAt(root, path)).find(Array.isArray) ?? [];
}
