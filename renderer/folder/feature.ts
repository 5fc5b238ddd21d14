import type { Feature } from '../app/feature';

export const folderFeature: Feature = {};
