/** A pattern in the `grep` or `ripgrep` syntax that matches just this text. */
export const regexLiteral = (text: string): string => text.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&');
