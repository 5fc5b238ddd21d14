import { countedList, decode, fourCC, remainingBytes, struct, u64, type Decoded } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { FORM_HEADER_BYTES, HEADER_BYTES } from './chunk';
import { headerAt, type Form } from './probe';

export const ds64Layout = struct({
  formSize: u64,
  dataSize: u64,
  frameCount: u64,
  table: countedList(struct({ id: fourCC, size: u64 })),
  rest: remainingBytes,
});
export type Ds64 = Decoded<typeof ds64Layout>;

export interface WideSizes {
  readonly stored: Ds64;
  readonly formSize: number;
  readonly dataSize: number;
  /** The true size of each other chunk whose header cannot hold it. */
  readonly sizes: ReadonlyMap<string, number>;
}

const MOST_BYTES = 2 ** 20;

/** The 64-bit sizes of an RF64 or BW64 file, which must be its first chunk. */
export function readWideSizes(form: Form): WideSizes | undefined {
  const offset = (form.start ?? 0) + FORM_HEADER_BYTES;
  const header = headerAt(form, offset);
  if (header?.id !== 'ds64' || header.size > MOST_BYTES) return undefined;
  const stored = decode(ds64Layout, form.reader.read(offset + HEADER_BYTES, header.size), false);
  const sizes = new Map(stored.table.map(({ id, size }) => [id, Number(size)]));
  return { stored, formSize: Number(stored.formSize), dataSize: Number(stored.dataSize), sizes };
}

/** A header's size counts unless it is the placeholder. */
export function trueSize(wide: WideSizes | undefined, id: string, size: number): number {
  return size === MAX_U32 ? (wide?.sizes.get(id) ?? size) : size;
}
