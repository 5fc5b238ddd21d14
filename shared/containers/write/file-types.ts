/** The formats that can be written. The window and the command line offer them without loading a writer. */
export interface FileTypeFacts {
  readonly name: string;
  /** We give the first. */
  readonly extensions: readonly [string, ...string[]];
  /** Whether the WAV's chunks go into the file as they are. */
  readonly keepsChunks: boolean;
  /** Only a lossy format has these: the usual choices, in kbit/s. */
  readonly bitrates?: readonly number[];
}

const BITRATES = [48, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];

const TABLE = {
  wav: { name: 'WAV', extensions: ['wav', 'wave', 'bwf', 'rf64', 'amb'], keepsChunks: true },
  flac: { name: 'FLAC', extensions: ['flac'], keepsChunks: true },
  mp3: { name: 'MP3', extensions: ['mp3'], keepsChunks: false, bitrates: [32, 40, ...BITRATES] },
  ogg: { name: 'Ogg Vorbis', extensions: ['ogg', 'oga'], keepsChunks: false, bitrates: BITRATES },
  aiff: { name: 'AIFF', extensions: ['aiff', 'aif', 'aifc'], keepsChunks: false },
} satisfies Record<string, FileTypeFacts>;

export type FileType = keyof typeof TABLE;
export const FILE_TYPES: Readonly<Record<FileType, FileTypeFacts>> = TABLE;
export const FILE_TYPE_NAMES = Object.keys(TABLE) as FileType[];

/** The type that a name's extension stands for, if any. */
export function typeOfName(name: string): FileType | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1]!.toLowerCase() ?? '';
  return FILE_TYPE_NAMES.find((type) => FILE_TYPES[type].extensions.includes(extension));
}

export function extensionFor({ type = 'wav' }: { readonly type?: FileType }): string {
  return FILE_TYPES[type].extensions[0];
}

/** The name with this type's extension in place of another type's. A WAV may have any other, as in `convert`. */
export function nameForType(name: string, type: FileType): string {
  const named = typeOfName(name);
  if ((named ?? 'wav') === type) return name;
  return `${named ? name.replace(/\.\w+$/, '') : name}.${extensionFor({ type })}`;
}
