import { findingsOf, type Finding } from '@shared/batch/rules';
import type { WavDocument } from '@shared/model/document';
import type { Entry } from './entry';

const known = new WeakMap<WavDocument, { rules: readonly string[]; findings: readonly Finding[] }>();

/** Where a row breaks the rules, its unsaved cells included. */
export function findingsIn({ file: { document } }: Entry, rules: readonly string[]): readonly Finding[] {
  if (!document || rules.length === 0) return [];
  if (known.get(document)?.rules !== rules) known.set(document, { rules, findings: findingsOf(document, rules) });
  return known.get(document)!.findings;
}
