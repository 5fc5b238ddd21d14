/** `embed` also stores an MD5 where there is none; `replace` also stores it over one that differs. */
export const MD5_MODES = ['verify', 'embed', 'replace'] as const;
export type Md5Mode = (typeof MD5_MODES)[number];
