// Files are read synchronously, and only `require` can then put off loading a library until a text needs it.
// eslint-disable-next-line @typescript-eslint/no-require-imports, no-undef
exports.loadChardet = () => require('chardet');
