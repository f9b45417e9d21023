/** One segment's share of a page of hits. */

import { COST } from '../../base/costs.ts';
import { type JsonObject, setKey, shortestFloat } from '../../base/json.ts';
import { memoryOfJson } from '../../base/json-memory.ts';
import { showStoredMetadata } from '../../schema/metadata-fields.ts';
import { filterSource, widenSourceOption } from '../../schema/source-filter.ts';
import type { Outlines, StoredDocument } from '../../segments/documents/stored-documents.ts';
import type { MemoryAccount } from '../budget/memory-account.ts';
import { locateNestedRows, type NestedPlace, type NestedStep, nestedObject } from '../match/nested/nested-rows.ts';
import { formatKey, keyTypeOf } from '../rank/key-type.ts';
import { BY_RELEVANCE } from '../rank/sort.ts';
import type { RankedHit } from '../rank/top-hits.ts';
import type { HitOptions } from './hit-options.ts';
import { stepsOfQuery } from './query-steps.ts';
import type { FetchedHit, FetchLeaf, FetchStep } from './steps/fetch-step.ts';
import { hasStoredMetadata } from './steps/identity.ts';

interface Reading {
  readonly steps: readonly FetchStep[];
  readonly places: readonly NestedPlace[] | undefined;
  readonly outlines: Outlines;
  /** Whether the steps read more of a source than the response shows. */
  readonly readsMore: boolean;
}

export class LeafHits {
  private constructor(
    private readonly leaf: FetchLeaf,
    private readonly ranked: readonly RankedHit[],
    private readonly options: HitOptions,
    private readonly reading: Reading,
  ) {}

  /** Reads the records of `ranked`, which ascend by place. Nested hits of one document share its record. */
  static async open(leaf: FetchLeaf, ranked: readonly RankedHit[], options: HitOptions): Promise<LeafHits> {
    const { nestedPath, segment, state } = leaf;
    const steps = [...options.steps, ...stepsOfQuery(leaf)];
    state.budget.spend((1 + 2 * steps.length) * COST.clause);
    const rows = ranked.map(({ place }) => place - leaf.position);
    const places = nestedPath === undefined ? undefined : await locateNestedRows(leaf, rows, nestedPath);
    const paths = steps.flatMap((step) => step.sourcePaths?.(leaf) ?? []);
    const { source: shown } = options;
    const showsAll = shown && shown.includes.length + shown.excludes.length === 0;
    const wanted = showsAll ? shown : widenSourceOption(shown, paths, state.budget);
    const readsStored = paths.length > 0 || steps.some((step) => step.readsStored);
    const outlines = await segment.outlines(places?.map(({ root }) => root) ?? rows, {
      pick(whole, at) {
        const source = places && wanted ? nestedObject(whole, places[at].steps) : whole;
        return source && wanted ? filterSource(source, wanted, state.budget, prefixOf(leaf)) : undefined;
      },
      withoutStored: places !== undefined || !(readsStored || hasStoredMetadata(segment)),
      claim: (bytes) => state.responseMemory.claim(bytes),
    });
    return new LeafHits(leaf, ranked, options, { steps, places, outlines, readsMore: wanted !== shown });
  }

  /** About how much text a hit needs only until its steps have run. */
  passingBytes(at: number): number {
    return this.reading.readsMore ? this.reading.outlines.textBytes(at) : 0;
  }

  /** The hits from `start` up to `end`. Text that the response does not show is claimed of `passing`. */
  async show(start: number, end: number, passing: MemoryAccount): Promise<JsonObject[]> {
    const { leaf, options } = this;
    const { steps, outlines, readsMore } = this.reading;
    const memory = readsMore ? passing : leaf.state.responseMemory;
    const documents = await outlines.complete((bytes) => memory.claim(bytes), start, end);
    const hits = documents.map((document, at) => this.hitOf(document, start + at));
    if (options.sort !== BY_RELEVANCE) {
      const types = options.sort.map((clause) => keyTypeOf(clause, leaf.index.schema));
      leaf.state.budget.spend(hits.length * types.length * COST.sortedItem);
      for (const [at, { json }] of hits.entries()) {
        const { keys } = this.ranked[start + at];
        const characters = keys.reduce<number>((sum, key) => sum + (typeof key === 'string' ? key.length : 0), 0);
        leaf.state.budget.spend(characters * COST.jsonCharacter);
        leaf.state.responseMemory.claim(characters);
        json.sort = options.sort.map((clause, key) => formatKey(keys[key], clause, types[key]));
      }
    }
    if (steps.length > 0) await Promise.all(steps.map((step) => step.run(hits, leaf)));
    return hits.map(({ json }) => json);
  }

  private hitOf({ id, source, stored }: StoredDocument, at: number): FetchedHit {
    const { leaf, options } = this;
    const { places, readsMore } = this.reading;
    const { score, place } = this.ranked[at];
    const json: JsonObject = options.showsId ? { _index: leaf.index.name, _id: id } : { _index: leaf.index.name };
    if (places) json._nested = nestedIdentity(places[at].steps);
    json._score = options.showsScores ? shortestFloat(score) : null;
    if (stored && options.showsId) showStoredMetadata(stored, json);
    if (source && options.source) {
      json._source = readsMore ? filterSource(source, options.source, leaf.state.budget, prefixOf(leaf)) : source;
      if (this.passingBytes(at) > 0) leaf.state.responseMemory.claim(memoryOfJson(json._source));
    }
    const row = place - leaf.position;
    return { id, row, root: places?.[at].root ?? row, source: underPath(source, leaf.nestedPath), stored, json };
  }
}

const prefixOf = ({ nestedPath }: FetchLeaf): string => (nestedPath === undefined ? '' : `${nestedPath}.`);

function nestedIdentity([{ field, offset }, ...inner]: readonly NestedStep[]): JsonObject {
  return inner.length === 0 ? { field, offset } : { field, offset, _nested: nestedIdentity(inner) };
}

function underPath(object: JsonObject | undefined, path: string | undefined): JsonObject | undefined {
  if (object === undefined || path === undefined) return object;
  const source: JsonObject = {};
  setKey(source, path, object);
  return source;
}
