import { frameCount } from '../../audio/spans';
import { inMarkerOrder, type Fields } from '../../model/document';
import { fieldsOfGroup, groupOfKey, nameOfKey } from '../../model/field';
import { hasHeader } from '../../riff/chunk';
import { encodingName } from '../../samples/format';
import type { ParsedWav } from '../read';

function groupOf(fields: Fields, group: string): Record<string, string> | undefined {
  const entries = Object.entries(fieldsOfGroup(fields, group)).map(([key, value]) => [nameOfKey(key), value]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The content of `info --json`. Its fields are a public interface: add to them, and never rename one. */
export function reportOf({ document, markers: stored }: ParsedWav): Record<string, unknown> {
  const { format, fields } = document;
  const groups = new Set(Object.keys(fields).map(groupOfKey));
  const bext = groupOf(fields, 'bext');
  const markers = document.markers.map((marker) => ({
    id: stored.cues.get(marker.id)!.id,
    position: marker.position,
    length: marker.texts[0]?.length ?? 0,
    regionLength: marker.length,
    label: marker.label,
    note: marker.note,
    texts: marker.texts,
    files: marker.files.map(({ mediaType, content }) => ({ mediaType, size: content.size })),
  }));
  return {
    container: document.container,
    formatTag: format.tag,
    encoding: encodingName(format),
    channels: format.channels,
    channelMask: format.channelMask,
    sampleRate: format.sampleRate,
    bitsPerSample: format.bitsPerSample,
    validBits: format.validBits,
    frames: frameCount(document.audio),
    chunks: document.chunks.filter(hasHeader).map(({ id, offset, size }) => ({ id, offset, size })),
    markers: markers.sort(inMarkerOrder),
    foreignMarkers: document.foreignMarkers,
    playlist: document.playlist,
    loops: document.loops,
    info: {},
    ...Object.fromEntries([...groups].map((group) => [group, groupOf(fields, group)])),
    bext: bext && { description: '', originator: '', ...bext, timeReference: Number(bext.timeReference) },
    problems: document.problems,
  };
}
