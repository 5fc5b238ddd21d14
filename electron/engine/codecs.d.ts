/** Parts of codec packages, which `build/package/codecs.ts` provides. Like the packages, load them with `import()`. */
declare module 'virtual:libflac' {
  const ready: Promise<typeof import('libflacjs/dist/index')>;
  export default ready;
}

declare module 'virtual:vorbis-decoder' {
  export class Decoder {
    readonly ready: Promise<void>;
    sendSetupHeader(packet: Uint8Array): void;
    initDsp(): void;
    decodePackets(packets: Uint8Array[]): { channelData: Float32Array[]; errors: unknown[] };
  }
}
