import { planInPlace } from '@shared/document/save/plan-in-place';
import type { WavDocument } from '@shared/model/document';
import type { open } from './wav';

/** The file after a save in place; `undefined` where only a rewrite will do. */
export function savedInPlace(file: Uint8Array, { plan, parsed }: ReturnType<typeof open>, document: WavDocument) {
  const inPlace = planInPlace(plan(document), parsed, (piece, at) => piece.kind === 'copy' && piece.offset === at);
  if (!inPlace) return undefined;
  const saved = Buffer.concat([file], inPlace.size);
  for (const { offset, bytes } of inPlace.steps.flat()) saved.set(bytes, offset);
  return saved;
}
