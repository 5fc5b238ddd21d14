export interface PictureKind {
  /** A MIME type. */
  readonly type: string;
  readonly extension: string;
}

const PICTURES: readonly (PictureKind & { signature: RegExp })[] = [
  { signature: /^\x89PNG/, type: 'image/png', extension: 'png' },
  { signature: /^\xff\xd8\xff/, type: 'image/jpeg', extension: 'jpg' },
  { signature: /^GIF8[79]a/, type: 'image/gif', extension: 'gif' },
  { signature: /^RIFF.{4}WEBP/s, type: 'image/webp', extension: 'webp' },
  { signature: /^BM.{4}\0{4}/s, type: 'image/bmp', extension: 'bmp' },
];

export const PICTURE_EXTENSIONS = [...PICTURES.map(({ extension }) => extension), 'jpeg'];

/** What a picture is, from its first bytes. Markup such as SVG is none. */
export function pictureKind(bytes: Uint8Array): PictureKind | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  return PICTURES.find(({ signature }) => signature.test(start));
}
