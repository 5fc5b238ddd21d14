export const audioCalls = {};
