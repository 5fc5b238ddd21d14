import type { Feature } from '../app/feature';

export const spectrogramFeature: Feature = {};
