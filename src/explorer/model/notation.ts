// The editor of a model takes two notations: an `.aut` file, and processes in mCRL2.

const withoutComments = (text: string): string => text.replace(/%.*/g, '');

/** By its first word, and where that leaves a doubt by its name. */
export function isProcessText(text: string, name: string): boolean {
  const word = /^\s*(\w*)/.exec(withoutComments(text.slice(0, 1 << 16)))![1];
  if (/^des$/i.test(word)) return false;
  return /^(sort|cons|map|var|eqn|act|glob|proc|init)$/.test(word) || !/\.aut(\.gz|\.bz2)?$/i.test(name);
}

/** Without `init`, a text in mCRL2 can only give the data of an `.aut` file. */
export const hasProcesses = (text: string): boolean => /(?<![\w'])init(?![\w'])/.test(withoutComments(text));
