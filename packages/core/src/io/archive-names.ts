// What a name suggests of compression, for decisions that come before a file is opened.
const SUFFIX = /\.(?:gz|zst|bz2|xz|zip|tgz|tzst|tbz2?|txz)$/;

export const looksCompressed = (path: string) => SUFFIX.test(path);

export const withoutCompression = (path: string) => path.replace(SUFFIX, '');
