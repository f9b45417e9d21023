/** Text that a terminal will show and not obey: control characters other than tab become U+FFFD. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, '\ufffd');
