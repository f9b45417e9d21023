/** The standard tokenizer, but a URL or an e-mail address is one token. The longest reading wins. */
import { COST } from '../../../base/costs.ts';
import type { Meter } from '../../../base/meter.ts';
import type { Tokenizer } from '../components/components.ts';
import type { Options } from '../components/options.ts';
import { categoryOf, codePointAt, widthOf } from '../unicode/characters.ts';
import { emailLength, hostLengths, urlLength } from './addresses.ts';
import { maxTokenLength, wordScanner } from './standard.ts';

/** No address is longer than this match, nor does looking for one read further. */
const REACH = /^(?:"(?:[^"\\]|\\.)*"?|@\[(?:[^\]\\]|\\.)*\]?|[!-~])*/s;
const MAILTO = 'mailto';
/** As in Lucene. It also bounds the stack of the patterns. */
const MAX_TOKEN_LENGTH_LIMIT = 1 << 20;

interface Reading {
  type: string;
  length: number;
  /** What it competes with: its length, and what had to follow it. */
  weight: number;
}

const reading = (type: string, length: number, following = 0): Reading => ({
  type,
  length,
  weight: length + following,
});

const continuesName = (code: number): boolean =>
  code === 0x2d || code === 0x200c || code === 0x200d || /^(?:[LM].|N[dl]|Pc)$/.test(categoryOf(code));

/** The best reading of the start of `text` as an address. */
function readAddress(text: string, meter: Meter): Reading | undefined {
  if (text[0] <= ' ' || text[0] > '~') return undefined;
  const candidate = REACH.exec(text)?.[0] ?? '';
  meter.spend(COST.token + candidate.length * COST.character);
  if (!/[.:@]./s.test(candidate)) return undefined;
  meter.spend(COST.jsonObject + candidate.length * COST.mapLookup);
  const hosts = hostLengths(candidate);
  const readings = [reading('<URL>', urlLength(candidate, hosts[0] ?? 0))];
  const host = hosts.find((end) => end < text.length && !continuesName(codePointAt(text, end)));
  if (host !== undefined) readings.push(reading('<URL>', host, widthOf(codePointAt(text, host))));
  // At the text's end, Lucene takes `1.2.3.45` for `1.2.3.4` with a digit after it, and so for no URL.
  if (hosts[0] === text.length && !/\d\d/.test(text.slice(-2))) readings.push(reading('<URL>', text.length));
  if (candidate.slice(0, MAILTO.length + 1).toLowerCase() === `${MAILTO}:`) {
    const email = emailLength(candidate.slice(MAILTO.length + 1));
    if (email > 0) readings.push(reading('<ALPHANUM>', MAILTO.length, 1 + email));
  }
  readings.push(reading('<EMAIL>', emailLength(candidate)));
  return readings.reduce((best, other) => (other.weight > best.weight ? other : best));
}

export function urlEmailTokenizer(options: Options): Tokenizer {
  const maxLength = maxTokenLength(options);
  if (maxLength > MAX_TOKEN_LENGTH_LIMIT) {
    throw options.error(`[max_token_length] may be at most ${MAX_TOKEN_LENGTH_LIMIT}`);
  }
  return (text, add, meter) => {
    const scanner = wordScanner();
    for (let start = 0; start < text.length; ) {
      const word = scanner.scan(text, start, maxLength) - start;
      meter.spend((scanner.reached - start - word) * COST.automatonStep);
      const address = readAddress(text.slice(start, start + maxLength), meter);
      const { type, length } = address && address.weight >= word ? address : reading(scanner.type, word);
      if (length > 0) add(text.slice(start, start + length), start, start + length, type);
      start += length || widthOf(codePointAt(text, start));
    }
  };
}
