import type { Feature } from '../app/feature';

export const bulkFeature: Feature = {};
