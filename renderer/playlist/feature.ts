import type { Feature } from '../app/feature';

export const playlistFeature: Feature = {};
