/** Each class as pairs of characters: the two ends of a range. */
export const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', '09AZaz'],
  ['alpha', 'AZaz'],
  ['ascii', '\0\x7f'],
  ['blank', '\t\t  '],
  ['cntrl', '\0\x1f\x7f\x7f'],
  ['digit', '09'],
  ['graph', '!~'],
  ['lower', 'az'],
  ['print', ' ~'],
  ['punct', '!/:@[`{~'],
  ['space', '\t\r  '],
  ['upper', 'AZ'],
  ['word', '09AZ__az'],
  ['xdigit', '09AFaf'],
]);

export function rangesIn(pairs: string): { from: string; to: string }[] {
  return Array.from({ length: pairs.length / 2 }, (_, i) => ({ from: pairs[2 * i], to: pairs[2 * i + 1] }));
}
