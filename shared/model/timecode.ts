import { TIMECODE_RATES, type TimecodeRate } from '../base/time';
import type { Fields } from './document';

/** The picture rate that the recorder noted in iXML, if it is one that we know. */
export function timecodeRateOf(fields: Fields): TimecodeRate | undefined {
  const [pictures = NaN, seconds = 1] = fields['ixml.timecodeRate']?.split('/').map(Number) ?? [];
  const matching = Object.entries(TIMECODE_RATES).filter(
    ([, { perSecond }]) => Math.abs(perSecond - pictures / seconds) < 0.005,
  );
  const drops = fields['ixml.timecodeFlag'] === 'DF';
  return (matching.find(([, { dropped }]) => dropped > 0 === drops) ?? matching[0])?.[0] as TimecodeRate | undefined;
}

/** Frames from midnight to the first frame; 0 if the file does not say, or says more than can be counted exactly. */
export function timeReferenceOf(fields: Fields): number {
  const reference = Number(fields['bext.timeReference'] ?? 0);
  return Number.isSafeInteger(reference) ? reference : 0;
}

/** The rate at which a time reference is counted: iXML may give its timestamp one of its own. */
export function rateOfTimeReference(key: string, fields: Fields, sampleRate: number): number {
  return (key === 'ixml.timeReference' && Number(fields['ixml.timestampRate'])) || sampleRate;
}
