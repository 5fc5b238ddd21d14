/** Every field that can be edited. This table drives validation, `cuewright set` and the Metadata panel. */
import { MAX_U32 } from '../base/limits';
import type { Field, FieldGroup as Group, FieldRule } from './field';

export type FieldGroup = Omit<Group, 'rank'>;

type Row = readonly [label: string, rule?: FieldRule, more?: Pick<Field, 'unit' | 'blank' | 'rare'>];

function fieldGroup(group: string, title: string, chunkId: string, rows: Record<string, Row>): FieldGroup {
  const fields = Object.entries(rows).map(([name, [label, rule = TEXT, more]]) => ({
    key: `${group}.${name}`,
    label,
    ...rule,
    ...more,
  }));
  return { group, title, chunkId, fields };
}

const TEXT: FieldRule = { kind: 'text' };
const LINES: FieldRule = { kind: 'lines' };
const DATE: FieldRule = { kind: 'date' };
const TIME: FieldRule = { kind: 'time' };
const NOTE: FieldRule = { kind: 'note', min: 0, max: 127 };
const LOUDNESS: FieldRule = { kind: 'number', min: -327, max: 327, decimals: 2 };
const YES_OR_NO: FieldRule = { kind: 'choice', choices: { false: 'No', true: 'Yes' } };
const RARE = { rare: true };
const text = (maxBytes: number): FieldRule => ({ kind: 'text', maxBytes });
const whole = (min: number, max: number): FieldRule => ({ kind: 'number', min, max });

const info = fieldGroup('info', 'Tags', 'INFO', {
  INAM: ['Title'],
  IART: ['Artist'],
  IPRD: ['Album'],
  ITRK: ['Track number'],
  ICRD: ['Date'],
  IGNR: ['Genre'],
  ICOP: ['Copyright'],
  IKEY: ['Keywords'],
  ICMT: ['Comment', LINES],
  ISFT: ['Software', TEXT, RARE],
  ISBJ: ['Subject', TEXT, RARE],
  IENG: ['Engineer', TEXT, RARE],
  ITCH: ['Technician', TEXT, RARE],
  ICMS: ['Commissioned by', TEXT, RARE],
  IARL: ['Archive location', TEXT, RARE],
  IMED: ['Medium', TEXT, RARE],
  ISRC: ['Source', TEXT, RARE],
  ISRF: ['Source form', TEXT, RARE],
  ILNG: ['Language', TEXT, RARE],
  IPRT: ['Part', TEXT, RARE],
  ISMP: ['SMPTE timecode', TEXT, RARE],
  IDIT: ['Digitised at', TEXT, RARE],
  ICRP: ['Cropping', TEXT, RARE],
  IDIM: ['Dimensions', TEXT, RARE],
  IDPI: ['Resolution', TEXT, RARE],
  ILGT: ['Lightness', TEXT, RARE],
  IPLT: ['Palette', TEXT, RARE],
  ISHP: ['Sharpness', TEXT, RARE],
});

const bext = fieldGroup('bext', 'Broadcast', 'bext', {
  description: ['Description', { kind: 'lines', maxBytes: 256 }],
  originator: ['Originator', text(32)],
  originatorReference: ['Originator reference', text(32)],
  originationDate: ['Origination date', DATE],
  originationTime: ['Origination time', TIME],
  timeReference: ['Time reference', { kind: 'timeReference' }, { blank: '0' }],
  codingHistory: ['Coding history', LINES],
  umid: ['UMID', { kind: 'hex', sizes: [32, 64] }, RARE],
  loudnessValue: ['Integrated loudness', LOUDNESS, { unit: 'LUFS', rare: true }],
  loudnessRange: ['Loudness range', { ...LOUDNESS, min: 0 }, { unit: 'LU', rare: true }],
  maxTruePeakLevel: ['True peak', LOUDNESS, { unit: 'dBTP', rare: true }],
  maxMomentaryLoudness: ['Loudest moment', LOUDNESS, { unit: 'LUFS', rare: true }],
  maxShortTermLoudness: ['Loudest short term', LOUDNESS, { unit: 'LUFS', rare: true }],
  version: ['Version', { kind: 'derived' }, { blank: '1', rare: true }],
});

const IXML_RATE_NAMES = {
  '24000/1001': '23.976',
  '24/1': '24',
  '25/1': '25',
  '30000/1001': '29.97',
  '30/1': '30',
  '50/1': '50',
  '60000/1001': '59.94',
  '60/1': '60',
};

const ixml = fieldGroup('ixml', 'Production', 'iXML', {
  project: ['Project'],
  scene: ['Scene'],
  take: ['Take'],
  tape: ['Tape'],
  circled: ['Circled take', { kind: 'choice', choices: { FALSE: 'No', TRUE: 'Yes' } }],
  timecodeRate: ['Timecode rate', { kind: 'choice', choices: IXML_RATE_NAMES }],
  note: ['Note', LINES],
  timecodeFlag: ['Drop frame', { kind: 'choice', choices: { NDF: 'No', DF: 'Yes' } }, RARE],
  takeType: ['Take type', TEXT, RARE],
  userBits: ['User bits', TEXT, RARE],
  fileUid: ['File UID', TEXT, RARE],
  timeReference: ['Timestamp', { kind: 'timeReference' }, RARE],
});

const cart = fieldGroup('cart', 'Radio cart', 'cart', {
  title: ['Title', text(64)],
  artist: ['Artist', text(64)],
  cutId: ['Cut id', text(64)],
  clientId: ['Client id', text(64)],
  category: ['Category', text(64)],
  classification: ['Classification', text(64)],
  outCue: ['Out cue', text(64)],
  url: ['URL', text(1024)],
  startDate: ['Start date', DATE],
  startTime: ['Start time', TIME],
  endDate: ['End date', DATE],
  endTime: ['End time', TIME],
  producerAppId: ['Producer application', text(64), RARE],
  producerAppVersion: ['Producer version', text(64), RARE],
  userDefined: ['User text', text(64), RARE],
  levelReference: ['Level reference', whole(-(2 ** 31), 2 ** 31 - 1), { blank: '32768', rare: true }],
  tagText: ['Tag text', LINES, RARE],
});

const acid = fieldGroup('acid', 'Tempo and key', 'acid', {
  tempo: ['Tempo', { kind: 'number', min: 1, max: 999, decimals: 3 }, { unit: 'BPM' }],
  beats: ['Beats', whole(0, MAX_U32), { blank: '0' }],
  meterNumerator: ['Beats per bar', whole(1, 0xffff), { blank: '4' }],
  meterDenominator: ['Beat unit', whole(1, 0xffff), { blank: '4' }],
  rootNote: ['Root note', NOTE],
  oneShot: ['One-shot', YES_OR_NO, { blank: 'false' }],
  stretch: ['Stretch', YES_OR_NO, { blank: 'false' }],
  diskBased: ['Disk-based', YES_OR_NO, { blank: 'false' }],
});

const inst = fieldGroup('inst', 'Instrument', 'inst', {
  note: ['Unity note', NOTE, { blank: '60' }],
  fineTune: ['Fine tune', whole(-50, 50), { blank: '0', unit: 'cents' }],
  lowNote: ['Lowest note', NOTE, { blank: '0' }],
  highNote: ['Highest note', NOTE, { blank: '127' }],
  lowVelocity: ['Lowest velocity', whole(0, 127), { blank: '1' }],
  highVelocity: ['Highest velocity', whole(0, 127), { blank: '127' }],
  gain: ['Gain', whole(-128, 127), { blank: '0', unit: 'dB' }],
});

const smpl = fieldGroup('smpl', 'Sampler', 'smpl', {
  unityNote: ['Unity note', NOTE, { blank: '60' }],
  pitchFraction: ['Pitch fraction', whole(0, MAX_U32), { blank: '0' }],
  manufacturer: ['Manufacturer', whole(0, MAX_U32), { blank: '0', rare: true }],
  product: ['Product', whole(0, MAX_U32), { blank: '0', rare: true }],
  smpteFormat: ['SMPTE format', whole(0, 30), { blank: '0', rare: true }],
  smpteOffset: ['SMPTE offset', whole(0, MAX_U32), { blank: '0', rare: true }],
});

export const FIELD_GROUPS: readonly FieldGroup[] = [info, bext, ixml, cart, acid, inst, smpl];

const LISTED = new Map(FIELD_GROUPS.flatMap(({ fields }) => fields.map((field) => [field.key, field])));

/** The channel, from 1, that an `ixml.trackN` key names. */
export function trackOfKey(key: string): number | undefined {
  const digits = /^ixml\.track([1-9]\d{0,4})$/.exec(key)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Besides the listed fields there is one for each track, and one for any four-character INFO tag. */
export function fieldFor(key: string): Field | undefined {
  const track = trackOfKey(key);
  if (track !== undefined) return { key, label: `Track ${track}`, kind: 'text' };
  const isTag = /^info\.(?!LIST|list)[!-~][ -~]{3}$/.test(key);
  return LISTED.get(key) ?? (isTag ? { key, label: key.slice(5), kind: 'text' } : undefined);
}
