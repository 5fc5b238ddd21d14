import { planInPlace } from '@shared/document/save/plan-in-place';
import type { WavDocument } from '@shared/model/document';
import type { Write } from '@shared/riff/write';
import type { open } from './wav';

export function inPlacePlan({ plan, parsed }: ReturnType<typeof open>, document: WavDocument) {
  return planInPlace(plan(document), parsed, (piece, at) => piece.kind === 'copy' && piece.offset === at);
}

export function afterWrite(file: Uint8Array, { offset, bytes }: Write) {
  const written = Buffer.concat([file], Math.max(file.length, offset + bytes.length));
  written.set(bytes, offset);
  return written;
}

/** The file after a save in place; `undefined` where only a rewrite will do. */
export function savedInPlace(file: Uint8Array, wav: ReturnType<typeof open>, document: WavDocument) {
  const inPlace = inPlacePlan(wav, document);
  return inPlace?.steps.flat().reduce<Buffer>(afterWrite, Buffer.from(file)).subarray(0, inPlace.size);
}
