export const listsCalls = {};
