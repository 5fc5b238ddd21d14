/** AssemblyScript, not TypeScript. The kernels allocate nothing: `Kernels` in ../kernel-table.ts describes each one. */
export { fft } from './fft';
export { encodeImaAdpcm } from './ima-adpcm';
export { applyRamp, largestMagnitude, makeFinite, mixChannel } from './levels';
export { sumOfCosines, windowedSinc } from './low-pass';
export { addBandEnergies, hopPeaks, levelSteps, peakBetween, weightedEnergy } from './meters';
export { encodeMsAdpcm } from './ms-adpcm';
export { locatePoints, resampleBatches } from './overlap-save';
export { packIntegers, shapeNoise } from './pack';
export { measurePeaks } from './peaks';
export { filterByRows, interpolate } from './sinc';
export { unpack } from './unpack';
