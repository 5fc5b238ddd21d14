import wavefile from 'wavefile';

/** A reader that is not ours. The package is CommonJS, so its class cannot be imported by name. */
export const { WaveFile } = wavefile;
