import { nameToEmoji } from 'gemoji';

/** The sets of icons that Material for MkDocs adds to the emoji. */
const ICON = /^(material|fontawesome|octicons|simple)-/;

/** Without codes such as `:tada:`, where a generator draws them and leaves them out of anchors. */
export const withoutEmojiCodes = (prose: string): string =>
  prose.replace(/:([\w+-]+):/g, (code, name) => (Object.hasOwn(nameToEmoji, name) || ICON.test(name) ? '' : code));
