/** Shorthand for declaring a chunk's fields. */
import type { Field, FieldGroup, FieldRule } from '../model/field';

type Row = readonly [label: string, rule?: FieldRule, more?: Pick<Field, 'unit' | 'blank' | 'rare'>];

interface Heading extends Omit<FieldGroup, 'fields'> {
  /** What holds for every field. */
  readonly each?: Pick<Field, 'isXml' | 'lineEnd'>;
}

export function fieldGroup({ each, ...heading }: Heading, rows: Record<string, Row>): FieldGroup {
  const fields = Object.entries(rows).map(([name, [label, rule = TEXT, more]]) => ({
    key: `${heading.group}.${name}`,
    label,
    ...rule,
    ...each,
    ...more,
  }));
  return { ...heading, fields };
}

export const TEXT: FieldRule = { kind: 'text' };
export const LINES: FieldRule = { kind: 'lines' };
export const DATE: FieldRule = { kind: 'date' };
export const TIME: FieldRule = { kind: 'time' };
export const NOTE: FieldRule = { kind: 'note', min: 0, max: 127 };
export const RARE = { rare: true };
export const upTo = (maxBytes: number): FieldRule => ({ kind: 'text', maxBytes });
export const whole = (min: number, max: number): FieldRule => ({ kind: 'number', min, max });
