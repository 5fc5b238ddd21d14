import type { Feature } from '../app/feature';

export const metadataFeature: Feature = {};
