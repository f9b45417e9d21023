/** Turns the `analysis` settings of an index into analyzers. */

import { COST } from '../../base/costs.ts';
import { illegalArgument } from '../../base/errors.ts';
import { getKey, isJsonObject, type Json, type JsonObject, stringifyJson } from '../../base/json.ts';
import { remembered } from '../../base/lazy.ts';
import { type Meter, UNMETERED } from '../../base/meter.ts';
import { ANALYZERS } from './built-in-analyzers.ts';
import { CHAR_FILTERS } from './char-filters/index.ts';
import type { AnalysisLimits, Factories, TokenFilter } from './components/components.ts';
import { Options } from './components/options.ts';
import { lowercaseFilter, lowercaseLanguage } from './filters/case.ts';
import { FILTERS } from './filters/index.ts';
import { Pipeline } from './pipeline.ts';
import { StandardAnalyzer } from './standard-analyzer.ts';
import { TOKENIZERS } from './tokenizers/index.ts';
import { keywordTokenizer } from './tokenizers/simple.ts';

const SECTIONS = ['char_filter', 'tokenizer', 'filter', 'analyzer', 'normalizer'] as const;
type Section = (typeof SECTIONS)[number];

/** Each step is a name or a definition. Without a tokenizer, the steps make a normalizer. */
export interface Steps {
  tokenizer?: Json;
  filters: readonly Json[];
  charFilters: readonly Json[];
}

export interface GramShape {
  minGram: number;
  maxGram: number;
  language?: string;
}

const OLD_NAMES: Record<string, string> = { nGram: 'ngram', edgeNGram: 'edge_ngram', PathHierarchy: 'path_hierarchy' };
const modernName = (type: string): string => getKey(OLD_NAMES, type) ?? type;

const DEFAULT_LIMITS: AnalysisLimits = { maxNgramDiff: 1, maxShingleDiff: 3 };

export class Analysis {
  private readonly analyzers = new Map<string, Pipeline>();
  private readonly normalizers = new Map<string, Pipeline>();

  /** Builds everything that the settings define, so that a mistake is found when the index is created. */
  constructor(
    private readonly settings: JsonObject | undefined,
    private readonly limits: AnalysisLimits = DEFAULT_LIMITS,
    /** Runs each check, and may note its error in order to go on to the next. */
    attempt: (check: () => unknown) => unknown = (check) => check(),
  ) {
    for (const key of Object.keys(settings ?? {})) {
      if (SECTIONS.some((section) => section === key)) continue;
      attempt(() => {
        throw illegalArgument(`Unknown analysis setting [${key}]; expected one of [${SECTIONS.join(', ')}]`);
      });
    }
    const names = (section: Section): string[] => Object.keys(this.section(section));
    for (const name of names('char_filter')) attempt(() => this.build('char_filter', name, CHAR_FILTERS, limits));
    for (const name of names('tokenizer')) attempt(() => this.build('tokenizer', name, TOKENIZERS, limits));
    for (const name of names('filter')) attempt(() => this.filters([name], new Pipeline(keywordTokenizer), UNMETERED));
    for (const name of names('analyzer')) attempt(() => this.analyzer(name));
    for (const name of names('normalizer')) attempt(() => this.normalizer(name));
  }

  /** Whether the settings define this analyzer, or it is built in. */
  has(name: string): boolean {
    return this.defines('analyzer', name) || Object.hasOwn(ANALYZERS, name);
  }

  /** `default` is the standard analyzer unless the settings define it. */
  analyzer(name: string): Pipeline {
    return remembered(this.analyzers, name, () => this.buildAnalyzer(name));
  }

  normalizer(name: string): Pipeline {
    return remembered(this.normalizers, name, () => this.buildNormalizer(name));
  }

  /** Defined if the analyzer is only an n-gram tokenizer over all characters, followed by `lowercase`. */
  gramShape(name: string): GramShape | undefined {
    const steps = this.customSteps(name);
    if (steps?.tokenizer === undefined || steps.filters.length !== 1 || steps.charFilters.length > 0) return undefined;
    const tokenizer = this.resolve('tokenizer', steps.tokenizer);
    const filter = this.resolve('filter', steps.filters[0]);
    const isAllGrams = tokenizer.type === 'ngram' && !tokenizer.options.list('token_chars')?.length;
    if (!isAllGrams || filter.type !== 'lowercase') return undefined;
    return {
      minGram: tokenizer.options.integer('min_gram', 1),
      maxGram: tokenizer.options.integer('max_gram', 2),
      language: lowercaseLanguage(filter.options),
    };
  }

  /** Steps that a request chose are built on its `meter`. */
  compose(steps: Steps, meter: Meter = UNMETERED): Pipeline {
    const charFilters = steps.charFilters.map((step) =>
      this.build('char_filter', step, CHAR_FILTERS, this.limits, meter),
    );
    const tokenizer = this.build('tokenizer', steps.tokenizer ?? { type: 'keyword' }, TOKENIZERS, this.limits, meter);
    const filters = this.filters(steps.filters, new Pipeline(tokenizer, [], charFilters), meter);
    if (steps.tokenizer === undefined) {
      const misfit = [
        ...steps.charFilters.filter((_, i) => !charFilters[i].normalizes),
        ...steps.filters.filter((_, i) => filters[i].normalize === undefined),
      ].at(0);
      if (misfit !== undefined) throw illegalArgument(`A normalizer may not use the filter ${stringifyJson(misfit)}`);
    }
    return new Pipeline(tokenizer, filters, charFilters);
  }

  private buildAnalyzer(name: string): Pipeline {
    if (name === 'default' && !this.defines('analyzer', name)) return this.analyzer('standard');
    const steps = this.customSteps(name);
    if (steps === undefined) return this.build('analyzer', name, ANALYZERS, this.limits);
    const analyzer = this.isStandard(steps) ? new StandardAnalyzer() : this.compose(steps);
    const options = this.definition('analyzer', name);
    if (options.get('position_increment_gap') !== undefined) {
      analyzer.positionGap = options.integer('position_increment_gap', 0);
    }
    return analyzer;
  }

  private isStandard({ tokenizer, filters, charFilters }: Steps): boolean {
    const isRedefined = this.defines('tokenizer', 'standard') || this.defines('filter', 'lowercase');
    return !isRedefined && tokenizer === 'standard' && filters.join() === 'lowercase' && charFilters.length === 0;
  }

  private buildNormalizer(name: string): Pipeline {
    if (!this.defines('normalizer', name)) {
      if (name === 'lowercase') return new Pipeline(keywordTokenizer, [lowercaseFilter()]);
      throw illegalArgument(`Unknown normalizer [${name}]`);
    }
    const options = this.definition('normalizer', name);
    if (options.get('tokenizer') !== undefined) throw options.error('a normalizer has no tokenizer');
    const type = options.string('type') ?? 'custom';
    const fixed = options.choose('type', type, { custom: [], lowercase: [{ type: 'lowercase' }] });
    const filters = [...fixed, ...(options.list('filter') ?? [])];
    return this.compose({ filters, charFilters: options.list('char_filter') ?? [] });
  }

  /** Undefined unless the settings define the analyzer step by step. */
  customSteps(analyzer: string): Steps | undefined {
    if (!this.defines('analyzer', analyzer)) return undefined;
    const options = this.definition('analyzer', analyzer);
    if ((options.string('type') ?? 'custom') !== 'custom') return undefined;
    return {
      tokenizer: options.requiredString('tokenizer'),
      filters: options.list('filter') ?? [],
      charFilters: options.list('char_filter') ?? [],
    };
  }

  /** `before` stands for the earlier steps when the rules of a synonym filter are analyzed. */
  private filters(steps: readonly Json[], before: Pipeline, meter: Meter, isNested = false): TokenFilter[] {
    const filters: TokenFilter[] = [];
    for (const [at, step] of steps.entries()) {
      const ruleAnalyzer = (): Pipeline => before.followedBy(...filters.slice(0, at).flatMap(standInsFor));
      const chain = (names: readonly string[]): TokenFilter[] => this.filters(names, ruleAnalyzer(), meter, true);
      const context = { ...this.limits, ruleAnalyzer, chain: isNested ? undefined : chain };
      filters.push(this.build('filter', step, FILTERS, context, meter));
    }
    return filters;
  }

  private build<T, Context>(
    section: Section,
    step: Json,
    factories: Factories<T, Context>,
    context: Context,
    meter: Meter = UNMETERED,
  ): T {
    meter.spend(COST.clause);
    const { type, options } = this.resolve(section, step, meter);
    const factory = getKey(factories, type);
    if (factory !== undefined) return factory(options, context);
    throw illegalArgument(`The ${section} [${type}] is neither defined in the index nor supported by Skerry`);
  }

  /** A step is a definition, the name of one in the settings, or a type with its default options. */
  private resolve(section: Section, step: Json, meter?: Meter): { type: string; options: Options } {
    if (typeof step === 'string' && !this.defines(section, step)) {
      return { type: modernName(step), options: new Options(`${section} [${step}]`) };
    }
    const options =
      typeof step === 'string'
        ? this.definition(section, step, meter)
        : new Options(section, asObject(step, section), meter);
    return { type: modernName(options.requiredString('type')), options };
  }

  private defines(section: Section, name: string): boolean {
    return Object.hasOwn(this.section(section), name);
  }

  private definition(section: Section, name: string, meter?: Meter): Options {
    const label = `${section} [${name}]`;
    return new Options(label, asObject(this.section(section)[name], label), meter);
  }

  private section(section: Section): JsonObject {
    const given = this.settings?.[section] ?? {};
    // PHP clients send an empty array for an empty object.
    return Array.isArray(given) && given.length === 0 ? {} : asObject(given, `analysis.${section}`);
  }
}

function asObject(value: Json, label: string): JsonObject {
  if (isJsonObject(value)) return value;
  throw illegalArgument(`The definition of ${label} must be an object`);
}

function standInsFor(filter: TokenFilter): readonly TokenFilter[] {
  return ('rewrite' in filter && filter.forSynonymRules) || [filter];
}
