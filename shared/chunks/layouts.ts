import type { Layout } from '../base/layout';
import { ds64Layout } from '../riff/ds64';
import { csetLayout } from './cset';
import { cueLayout } from './cue';
import { factLayout } from './fact';
import { fmtLayout } from './fmt';
import { kindOfChunk } from './metadata-chunks';
import { plstLayout } from './plst';

const STRUCTURAL_LAYOUTS = new Map<string, Layout<unknown>>([
  ['fmt ', fmtLayout],
  ['ds64', ds64Layout],
  ['fact', factLayout],
  ['CSET', csetLayout],
  ['cue ', cueLayout],
  ['plst', plstLayout],
]);

/** The binary layout of a top-level chunk, if we know one. */
export function layoutOf(id: string): Layout<unknown> | undefined {
  return kindOfChunk(id)?.layout ?? STRUCTURAL_LAYOUTS.get(id);
}
