import { fromUtf8 } from './bytes';
import type { TextCodec } from './text-codec';

// Every runtime has it, but no type library that is free of Node and the DOM does.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

const decode = (bytes: Uint8Array): string => fromUtf8(bytes).split('\0', 1)[0]!;

/** For text that is known to be UTF-8. It needs no tables of code pages, so the window can use it. */
export const UNICODE: TextCodec = { decode, guess: decode, encode: (text) => new TextEncoder().encode(text) };
