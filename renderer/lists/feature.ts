import type { Feature } from '../app/feature';

export const listsFeature: Feature = {};
