/** How iXML follows the audio. */
import type { Fields } from '../model/document';
import { rateOfTimeReference } from '../model/timecode';
import type { AudioChange } from './audio-change';
import { followTracks } from './ixml-tracks';
import { followRecording } from './recording';

export function followIxml(fields: Fields, change: AudioChange): Fields {
  const { map, from, to } = change;
  const followed = followTracks(
    followRecording('ixml', followRecording('ixml.bext', fields, change), change),
    change.channelOrigins,
  );
  const update = (name: string, changes: boolean, value: number): void => {
    if (changes && `ixml.${name}` in fields && Number.isFinite(value)) followed[`ixml.${name}`] = String(value);
  };
  const stampRate = rateOfTimeReference('ixml.timeReference', fields, from.sampleRate);
  const stamp = map.timeReference((Number(fields['ixml.timeReference']) * from.sampleRate) / stampRate);
  const ownRateStamp = Math.round((stamp * stampRate) / to.sampleRate);
  update('timeReference', stampRate !== from.sampleRate, ownRateStamp);
  update('timestampRate', stampRate === from.sampleRate && stampRate !== to.sampleRate, to.sampleRate);
  update('sampleRate', from.sampleRate !== to.sampleRate, to.sampleRate);
  update('bitDepth', from.validBits !== to.validBits, to.validBits);
  const preRecord = Number(fields['ixml.preRecordFrames']);
  update('preRecordFrames', preRecord > 0, map.range({ start: 0, end: preRecord })?.end ?? 0);
  return followed;
}
