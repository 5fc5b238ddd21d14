import type { Feature } from '../app/feature';

export const audioEditsFeature: Feature = {};
