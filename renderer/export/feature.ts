import type { Feature } from '../app/feature';

export const exportFeature: Feature = {};
