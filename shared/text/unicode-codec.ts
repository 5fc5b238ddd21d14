import type { TextCodec } from './text-codec';

// Every runtime has these, but no type library that is free of Node and the DOM does.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new () => { decode(bytes: Uint8Array): string };

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split('\0', 1)[0]!;

/** For text that is known to be UTF-8. It needs no tables of code pages, so the window can use it. */
export const UNICODE: TextCodec = { decode, guess: decode, encode: (text) => new TextEncoder().encode(text) };
