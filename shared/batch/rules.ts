/** Holding a document against sets of rules. */
import { Failure } from '../base/errors';
import { formatClock } from '../base/time';
import { quoted } from '../base/wording';
import { disagreementsIn } from '../document/disagreements';
import type { Fields, WavDocument } from '../model/document';
import { columnFor } from './columns';
import { RULE_SETS, type FieldRule, type RuleSet } from './rule-sets';

export interface Finding {
  /** The id of the first set that asks for this. */
  readonly rules: string;
  /** The field, or else the marker's id. */
  readonly key?: string;
  readonly marker?: number;
  readonly message: string;
  readonly remedy: string;
}

export function ruleSet(id: string): RuleSet {
  const found = RULE_SETS.find((set) => set.id === id.trim().toLowerCase());
  if (found) return found;
  throw new Failure(
    'invalid',
    `There are no rules ${quoted(id)}. Choose from ${RULE_SETS.map((set) => set.id).join(', ')}.`,
  );
}

function faultIn(fields: Fields, { key, required, must, fault }: FieldRule): string | undefined {
  const value = fields[key] ?? '';
  if (required && value.trim() === '') return 'is empty';
  if (must && value !== '' && !must[0].test(value)) return `${quoted(value)} is not ${must[1]}`;
  return fault?.(value, fields);
}

function findingsUnder({ id: rules, fields = [], markers = [], copies }: RuleSet, document: WavDocument): Finding[] {
  const ofFields = fields.flatMap((rule) => {
    const { key, remedy } = rule;
    const fault = faultIn(document.fields, rule);
    return fault ? { rules, key, message: `${columnFor(key)!.title} ${fault}.`, remedy } : [];
  });
  const ofMarkers = markers.flatMap(({ breaks, message, remedy }) =>
    document.markers.filter(breaks).map(({ id, position }) => {
      const time = formatClock(position, document.format.sampleRate);
      return { rules, marker: id, message: `The marker at ${time} ${message}.`, remedy };
    }),
  );
  const ofCopies = (copies ? disagreementsIn(document) : []).map(({ key, versions }) => ({
    rules,
    key,
    message: `Its copies disagree: ${versions.map(({ where, value }) => `${where} has ${quoted(value)}`).join(', ')}.`,
    remedy: 'Choose the one that holds, in the Problems panel.',
  }));
  return [...ofFields, ...ofMarkers, ...ofCopies];
}

/** What two sets both ask is found once. */
export function findingsOf(document: WavDocument, ids: readonly string[]): Finding[] {
  const seen = new Set<string>();
  return ids
    .flatMap((id) => findingsUnder(ruleSet(id), document))
    .filter(
      ({ key, marker, message }) => !seen.has(`${key ?? marker} ${message}`) && seen.add(`${key ?? marker} ${message}`),
    );
}
