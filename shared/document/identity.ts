import { frameCount } from '../audio/spans';
import type { Identity } from '../chunks/audio-change';
import type { WavDocument } from '../model/document';
import { FrameMap } from '../model/frame-map';
import { followFields } from './follow-fields';

/** 32 hexadecimal digits that follow from the facts, so that the same request gives the same file. */
export function uidFrom(...facts: unknown[]): string {
  const text = JSON.stringify(facts);
  const words = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f].map((factor) => {
    let hash = factor;
    for (let index = 0; index < text.length; index++) {
      hash = Math.imul(hash ^ text.charCodeAt(index), factor);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return words.join('').toUpperCase();
}

/** The document as a recording of its own: a part of a split, or several files made one. No chunk is added for it. */
export function withIdentity(document: WavDocument, identity: Identity): WavDocument {
  const { format } = document;
  const frames = frameCount(document.audio);
  const sameAudio = { map: FrameMap.identity, from: format, to: format, framesBefore: frames, framesAfter: frames };
  return { ...document, ...followFields(document, { ...sameAudio, changed: new Set(['identity']), identity }) };
}

/** The same recording under another name. The copies of the name that it holds follow. */
export function withFileName(document: WavDocument, fileName: string): WavDocument {
  const { fields, followed } = withIdentity(document, { fileName });
  return { ...document, fields, followed: { ...followed, changed: document.followed.changed } };
}
