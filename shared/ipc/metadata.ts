export const metadataCalls = {};
