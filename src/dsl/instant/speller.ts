/**
 * Finds how the fields of an index spell one typed word. Which terms it finds depends only on those that the caller
 * may see, and never on their counts.
 */
import { fromUtf8 } from '../../../base/bytes/utf8.ts';
import { remembered } from '../../../base/lazy.ts';
import type { Meter } from '../../../base/meter.ts';
import type { TextField } from '../../../schema/fields/field.ts';
import { PAUSED, type Pacer } from '../../budget/pause.ts';
import type { IndexStatistics } from '../../plan/statistics.ts';
import type { FieldGroup } from './fields.ts';
import type { Language } from './languages.ts';
import { type Reading, type TypedName, type TypedTerm, termsOf } from './typed-text.ts';
import {
  accented,
  exactly,
  forms,
  INFLECTED,
  Inflections,
  misspelt,
  misspeltStart,
  type Variants,
  weightAsWritten,
  withinNames,
} from './variants.ts';

export interface Spelling {
  readonly term: string;
  readonly weight: number;
  readonly docFreq: number;
  /** Set if it stands for the typed term only on pages in these. */
  readonly languages?: readonly Language[];
}

export interface Dictionaries {
  readonly statistics: IndexStatistics;
  readonly pacer: Pacer;
  readonly meter: Meter;
  readonly languages: readonly Language[];
}

interface Found {
  readonly byField: Map<TextField, Map<string, Spelling>>;
  /** The fields that have more completions than were listed. */
  readonly overflowing: Set<TextField>;
  /** The ways to cut it into two terms of a field, as `tshirt` into `t` and `shirt`. */
  readonly halves: Map<TextField, [string, string][]>;
}

type Step = (term: TypedTerm, group: FieldGroup) => Promise<unknown>;

const MOST_FORMS = 24;
const MOST_CORRECTIONS = 8;
/** Each takes a scan for its inflections. */
const MOST_INFLECTED_CORRECTIONS = 6;
/** A correction that is a hundred times rarer than another counts half as much. */
const POPULARITY_POWER = 0.15;
const LONGEST_HALVED = 24;

export class Speller {
  hasPaused = false;
  hasTypos = false;
  private readonly found = new Map<TypedTerm, Found>();

  constructor(
    readonly readings: readonly Reading[],
    readonly dictionaries: Dictionaries,
  ) {}

  of(term: TypedTerm): Found {
    return remembered(this.found, term, () => ({ byField: new Map(), overflowing: new Set(), halves: new Map() }));
  }

  /** In an order that does not depend on which read came first. */
  spellings(term: TypedTerm, field: TextField): Spelling[] {
    return [...(this.of(term).byField.get(field)?.values() ?? [])].sort((a, b) => (a.term < b.term ? -1 : 1));
  }

  terms(term: TypedTerm, field: TextField): string[] {
    return this.spellings(term, field).map((spelling) => spelling.term);
  }

  get isKnown(): boolean {
    return this.readings.some(({ names }) => names.length > 0 && names.every((name) => this.knows(name)));
  }

  /** A word that pages need not have is spared its far completions. */
  async findAsTyped(isRequired: boolean): Promise<void> {
    await this.run(true, (term, group) => {
      // Korean writes its particles onto the word.
      const mayComplete = term.isUnfinished || /\p{sc=Hangul}$/u.test(term.text);
      const accents = group.splitsNames ? undefined : accented(term.text, this.dictionaries.meter);
      return Promise.all([
        this.addForms(term, group, term.text, 1, mayComplete),
        this.add(term, group, accents, MOST_CORRECTIONS),
        term.synonyms.length > 0 && this.add(term, group, exactly(term.synonyms), MOST_FORMS),
      ]);
    });
    if (!isRequired) for (const { overflowing } of this.found.values()) overflowing.clear();
  }

  /** Tries ever looser spellings of the terms that the index lacks, until it has the word. */
  async findUnknown(allowsTypos: boolean): Promise<void> {
    const { meter } = this.dictionaries;
    const partial: Step = (term, group) =>
      Promise.all([
        term.text.length > 2 && this.addForms(term, group, term.text, 1, true),
        !group.splitsNames && this.add(term, group, withinNames(term.text, meter), MOST_FORMS),
      ]);
    const typos: Step[] = [
      (term, group) => Promise.all([this.addCorrections(term, group, 1), this.addHalves(term, group)]),
      (term, group) => this.addCorrections(term, group, 2),
      async (term, group) => term.isUnfinished && this.add(term, group, misspeltStart(term.text, meter), MOST_FORMS),
    ];
    for (const step of [partial, ...(allowsTypos ? typos : [])]) {
      if (this.isKnown || this.hasPaused) return;
      this.hasTypos = step !== partial;
      await this.run(false, step);
    }
  }

  /** Also for the terms that the index has, since a typo may make another word. */
  findNearby(): Promise<void> {
    this.hasTypos = true;
    return this.run(true, (term, group) => this.addCorrections(term, group, 1));
  }

  private has(term: TypedTerm): boolean {
    return this.of(term).byField.size > 0;
  }

  private knows({ whole, parts }: TypedName): boolean {
    return (whole !== undefined && this.has(whole)) || (parts.length > 0 && parts.every((part) => this.has(part)));
  }

  private async run(takesAll: boolean, step: Step): Promise<void> {
    const steps = this.readings.flatMap(({ names, group }) => {
      const terms = names.filter((name) => takesAll || !this.knows(name)).flatMap(termsOf);
      return terms.filter((term) => takesAll || !this.has(term)).map((term) => step(term, group));
    });
    await Promise.all(steps);
  }

  /** Adds the inflections and completions of `text`: the typed term, or a correction of it that counts for `share`. */
  private async addForms(term: TypedTerm, group: FieldGroup, text: string, share: number, mayComplete: boolean) {
    const { languages, meter } = this.dictionaries;
    const inflections = new Inflections(text, languages, meter);
    for (const [field, found] of await this.search(group, forms(inflections, mayComplete, meter), MOST_FORMS)) {
      if (mayComplete && found.length === MOST_FORMS) this.of(term).overflowing.add(field);
      for (const spelling of found) {
        const written = weightAsWritten(text, spelling.term, mayComplete);
        const own = written < INFLECTED ? inflections.languagesOf(spelling.term) : [];
        const weight = share * (own.length > 0 ? INFLECTED : written);
        const isForAll = written > 0 || own.length === languages.length;
        this.keep(term, field, { ...spelling, weight, languages: isForAll ? undefined : own });
      }
    }
  }

  /** Of two corrections, the more common is the more likely. */
  private async addCorrections(term: TypedTerm, group: FieldGroup, edits: number): Promise<void> {
    const byField = await this.search(group, misspelt(term.text, edits, this.dictionaries.meter), MOST_CORRECTIONS);
    const corrections = new Map<string, Spelling>();
    for (const one of byField.flatMap(([, found]) => found)) {
      corrections.set(one.term, { ...one, docFreq: one.docFreq + (corrections.get(one.term)?.docFreq ?? 0) });
    }
    corrections.delete(term.text);
    const most = Math.max(...Array.from(corrections.values(), ({ docFreq }) => docFreq));
    const shareOf = ({ weight, docFreq }: Spelling): number => weight * (docFreq / most) ** POPULARITY_POWER;
    for (const [field, found] of byField) {
      for (const one of found) {
        const correction = corrections.get(one.term);
        if (correction) this.keep(term, field, { ...one, weight: shareOf(correction) });
      }
    }
    if (this.hasPaused) return;
    const inflected = [...corrections.values()].slice(0, MOST_INFLECTED_CORRECTIONS);
    await Promise.all(inflected.map((one) => this.addForms(term, group, one.term, shareOf(one), false)));
  }

  private async addHalves(term: TypedTerm, group: FieldGroup): Promise<void> {
    const letters = [...term.text];
    if (letters.length < 4 || letters.length > LONGEST_HALVED) return;
    const cuts = letters
      .slice(1)
      .map((_, at): [string, string] => [letters.slice(0, at + 1).join(''), letters.slice(at + 1).join('')]);
    for (const [field, found] of await this.search(group, exactly(cuts.flat()), 2 * cuts.length)) {
      const whole = cuts.filter((halves) => halves.every((half) => found.some((one) => one.term === half)));
      if (whole.length > 0) this.of(term).halves.set(field, whole.slice(0, 2));
    }
  }

  private async add(term: TypedTerm, group: FieldGroup, variants: Variants | undefined, size: number): Promise<void> {
    for (const [field, found] of await this.search(group, variants, size)) {
      for (const spelling of found) this.keep(term, field, spelling);
    }
  }

  /** Gives the same whatever the order of the calls. */
  private keep(term: TypedTerm, field: TextField, spelling: Spelling): void {
    const spellings = remembered(this.of(term).byField, field, () => new Map<string, Spelling>());
    const known = spellings.get(spelling.term) ?? spelling;
    const languages = known.languages && spelling.languages && [...known.languages, ...spelling.languages];
    spellings.set(spelling.term, { ...spelling, weight: Math.max(known.weight, spelling.weight), languages });
  }

  private search(
    { fields }: FieldGroup,
    variants: Variants | undefined,
    size: number,
  ): Promise<(readonly [TextField, Spelling[]])[]> {
    if (variants === undefined) return Promise.resolve([]);
    const { statistics, pacer } = this.dictionaries;
    const { name, selector, closeness } = variants;
    const searches = fields.map(async ({ field }) => {
      const found = await statistics.closestTerms({ field: field.name, name, selector, closeness }, size, pacer);
      this.hasPaused ||= found === PAUSED;
      const terms = found === PAUSED ? [] : found;
      return [
        field,
        terms.map((one) => ({ term: fromUtf8(one.term), weight: one.closeness, docFreq: one.docFreq })),
      ] as const;
    });
    return Promise.all(searches);
  }
}
