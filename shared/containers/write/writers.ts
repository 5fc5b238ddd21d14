import { wav } from './wav';
import type { Writer } from './writer';

const TABLE = { wav };

export type FileType = keyof typeof TABLE;
export const WRITERS: Readonly<Record<FileType, Writer>> = TABLE;
export const FILE_TYPES = Object.keys(TABLE) as FileType[];

/** The type that a name's extension stands for, if any. */
export function typeOfName(name: string): FileType | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1]!.toLowerCase() ?? '';
  return FILE_TYPES.find((type) => WRITERS[type].extensions.includes(extension));
}

export function writerFor({ type = 'wav' }: { readonly type?: FileType }): Writer {
  return WRITERS[type];
}
