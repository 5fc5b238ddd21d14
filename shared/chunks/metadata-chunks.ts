export { kindOfChunk, METADATA_CHUNKS } from './chunk-table';
