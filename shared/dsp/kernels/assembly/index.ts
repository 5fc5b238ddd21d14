/** AssemblyScript, not TypeScript. The kernels allocate nothing: `Kernels` in ../kernel-table.ts describes each one. */
export { fftPass } from './fft';
export { applyRamp, largestMagnitude, makeFinite, mixChannel } from './levels';
export { gatherBlocks, mapSpectrum, scatterBlocks } from './overlap-save';
export { packIntegers, shapeNoise } from './pack';
export { measurePeaks } from './peaks';
export { interpolate } from './sinc';
export { unpack } from './unpack';
