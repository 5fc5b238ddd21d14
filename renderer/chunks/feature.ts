import type { Feature } from '../app/feature';

export const chunksFeature: Feature = {};
