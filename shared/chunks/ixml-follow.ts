/** How iXML follows the audio. */
import type { Fields } from '../model/document';
import { rateOfTimeReference } from '../model/timecode';
import type { AudioChange, Identity } from './audio-change';
import { followComment } from './comments';
import { followTracks } from './ixml-tracks';
import { fieldsOf } from './metadata-chunk';
import { followRecording } from './recording';

/** As Wave Agent does it for the monos of a poly. Only a file that has iXML gains elements. */
function withIdentity(fields: Fields, { fileName, uid, parentName, member }: Identity): Fields {
  const ifThere = (name: string, value: string | number | undefined): typeof value => fields[`ixml.${name}`] && value;
  if (!uid) return { ...fields, ...fieldsOf('ixml', { currentFilename: ifThere('currentFilename', fileName) }) };
  if (!Object.keys(fields).some((key) => key.startsWith('ixml.'))) return fields;
  const { 'ixml.parentUid': _uid, 'ixml.parentFilename': _name, ...others } = fields;
  const isFamily = member && member.count > 1;
  const values = fieldsOf('ixml', {
    fileUid: uid,
    parentUid: parentName && fields['ixml.fileUid'],
    parentFilename: parentName,
    originalFilename: ifThere('originalFilename', fileName),
    currentFilename: parentName ? fileName : ifThere('currentFilename', fileName),
    familyUid: isFamily ? (fields['ixml.familyUid'] ?? fields['ixml.fileUid']) : undefined,
    totalFiles: isFamily ? member.count : ifThere('totalFiles', member?.count),
    fileSetIndex: isFamily ? member.index : ifThere('fileSetIndex', member && 'A'),
  });
  return { ...others, ...values };
}

export function followIxml(fields: Fields, change: AudioChange): Fields {
  const { map, from, to } = change;
  const followed = followTracks(
    followRecording('ixml', followRecording('ixml.bext', followComment('ixml.note', fields, change), change), change),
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
  update('fileSetStart', true, map.timeReference(Number(fields['ixml.fileSetStart'])));
  const preRecord = Number(fields['ixml.preRecordFrames']);
  update('preRecordFrames', preRecord > 0, map.range({ start: 0, end: preRecord })?.end ?? 0);
  return change.identity ? withIdentity(followed, change.identity) : followed;
}
