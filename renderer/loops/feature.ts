import type { Feature } from '../app/feature';

export const loopsFeature: Feature = {};
