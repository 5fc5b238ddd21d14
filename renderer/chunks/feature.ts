import type { Feature } from '../app/feature';
import ChunksPanel from './ChunksPanel.vue';

export const chunksFeature: Feature = { panels: [{ id: 'chunks', title: 'Chunks', component: ChunksPanel }] };
