export const folderCalls = {};
