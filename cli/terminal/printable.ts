/** Text that a terminal will show and not obey: control characters other than tab become U+FFFD. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t]/gu, '\ufffd');

/** The same JSON, with the control characters that `JSON.stringify` lets through escaped. */
export const printableJson = (json: string): string =>
  json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
