/** Reads synonyms in Solr's format (`a, b` and `a, b => c`) or WordNet's. */
import { COST } from '../../../base/costs.ts';
import type { Analyzer } from '../components/analyzer.ts';
import type { Options } from '../components/options.ts';
import { Trie } from '../components/trie.ts';

type Phrase = readonly string[];

export interface Synonyms {
  /** By their words, joined, so that none is listed twice. */
  phrases: Map<string, Phrase>;
  keepsOriginal: boolean;
}

/** A rule without `to` makes its phrases equivalent. */
interface Rule {
  from: string[];
  to?: string[];
}

/** A rule of n equivalent phrases makes n² pairs. */
const MAX_PAIRS = 1_000_000;

export function parseSynonyms(options: Options, analyzer: Analyzer): Trie<Synonyms> {
  const expand = options.boolean('expand', true);
  const parse = options.choose('format', options.string('format') ?? 'solr', {
    solr: solrRules,
    wordnet: wordnetRules,
  });
  const trie = new Trie<Synonyms>();
  let pairs = 0;
  const add = (input: Phrase, outputs: Phrase[], keepsOriginal: boolean): void => {
    pairs += outputs.length;
    if (pairs > MAX_PAIRS) throw options.error(`the rules make more than ${MAX_PAIRS} pairs of synonyms`);
    if (outputs.length === 0) return;
    const node = trie.at(input);
    node.value ??= { phrases: new Map(), keepsOriginal };
    node.value.keepsOriginal ||= keepsOriginal;
    for (const output of outputs) {
      const key = output.join('\0');
      options.meter.spend(COST.sortedItem + key.length * COST.character);
      node.value.phrases.set(key, output);
    }
  };
  const analyzeAll = (texts: string[]): Phrase[] => texts.flatMap((text) => analyzePhrase(text, analyzer, options));
  for (const rule of parse(
    options.rules('synonyms').flatMap((entry) => entry.split('\n')),
    options,
  )) {
    const inputs = analyzeAll(rule.from);
    const outputs = rule.to ? analyzeAll(rule.to) : expand ? undefined : inputs.slice(0, 1);
    for (const [i, input] of inputs.entries()) add(input, outputs ?? inputs.toSpliced(i, 1), outputs === undefined);
  }
  return trie;
}

/** Gives the phrase, or nothing if it is unusable and the filter is lenient. */
function analyzePhrase(text: string, analyzer: Analyzer, options: Options): Phrase[] {
  const tokens = analyzer.analyze(text, options.meter);
  const isPlain = tokens.length > 0 && tokens.every((token, i) => token.position === i && token.term !== '');
  if (isPlain) return [tokens.map((token) => token.term)];
  if (options.boolean('lenient')) return [];
  throw options.error(`the filters before it remove or stack words of [${text}]; reorder them, or set [lenient]`);
}

function solrRules(lines: string[], options: Options): Rule[] {
  const phrases = (side: string): string[] =>
    splitUnescaped(side, ',').map((phrase) => phrase.replace(/\\(.)/gs, '$1').trim());
  return lines
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .map((line) => {
      const sides = splitUnescaped(line, '=>');
      if (sides.length > 2) throw options.error(`the rule [${line}] has more than one =>`);
      return { from: phrases(sides[0] ?? ''), to: sides.length === 2 ? phrases(sides[1]) : undefined };
    });
}

function splitUnescaped(text: string, separator: string): string[] {
  const parts = [''];
  for (let at = 0; at < text.length; ) {
    const isSeparator = text.startsWith(separator, at);
    const length = isSeparator ? separator.length : text[at] === '\\' ? 2 : 1;
    if (isSeparator) parts.push('');
    else parts[parts.length - 1] += text.slice(at, at + length);
    at += length;
  }
  return parts.filter((part) => part !== '');
}

/** `s(100000001,1,'abstain',v,1,0).`: the words with one number are equivalent. */
function wordnetRules(lines: string[], options: Options): Rule[] {
  const sets = new Map<string, Rule>();
  for (const line of lines.filter((it) => it.trim() !== '')) {
    const [, id, word] = /^s\((\d+),\d+,'(.*)'/.exec(line) ?? [];
    if (id === undefined) throw options.error(`[${line}] is not in WordNet's format`);
    const rule = sets.get(id) ?? { from: [] };
    rule.from.push(word.replaceAll("''", "'"));
    sets.set(id, rule);
  }
  return [...sets.values()];
}
