/** What bext says about a recording, and iXML and XMP repeat: when it starts and how loud it is. */
import type { Fields } from '../model/document';
import type { AudioChange } from './audio-change';

export const LOUDNESS_NAMES = [
  'loudnessValue',
  'loudnessRange',
  'maxTruePeakLevel',
  'maxMomentaryLoudness',
  'maxShortTermLoudness',
] as const;

/** The bext fields that iXML and XMP repeat, under the name `bext.NAME` in their own group. */
export const REPEATED_BEXT_NAMES = [
  'description',
  'originator',
  'originatorReference',
  'originationDate',
  'originationTime',
  'timeReference',
  'umid',
  'codingHistory',
  'version',
  ...LOUDNESS_NAMES,
] as const;

export const COPIES_OF_BEXT = Object.fromEntries(REPEATED_BEXT_NAMES.map((name) => [`bext.${name}`, `bext.${name}`]));

/** Moves `PREFIX.timeReference` with the audio, renews the UMID of a new recording, and drops loudness that was measured on other samples. */
export function followRecording(prefix: string, fields: Fields, change: AudioChange): Fields {
  const followed = { ...fields };
  const reference = Number(fields[`${prefix}.timeReference`] || NaN);
  const moved = change.map.timeReference(reference);
  if (Number.isSafeInteger(moved) && moved !== reference) followed[`${prefix}.timeReference`] = String(moved);
  const [umid = '', uid] = [fields[`${prefix}.umid`], change.identity?.uid];
  // The material number follows 16 bytes that say what kind of UMID it is.
  if (uid && /^[\dA-F]{64}/i.test(umid)) followed[`${prefix}.umid`] = umid.slice(0, 32) + uid + umid.slice(64);
  if (change.changed.has('samples')) for (const name of LOUDNESS_NAMES) delete followed[`${prefix}.${name}`];
  return followed;
}
