/** Narrows the queries of a completion to the inputs that have some context, and multiplies their weights by its boost. */

import * as z from 'zod';
import { type ByteAutomaton, DEAD, type TermBound, type TermSelector } from '../../base/bytes/term-selector.ts';
import { byteKey, bytesOfKey, toUtf8 } from '../../base/bytes/utf8.ts';
import { COST } from '../../base/costs.ts';
import { illegalArgument, malformed } from '../../base/errors.ts';
import { isJsonObject, type Json, type JsonObject } from '../../base/json.ts';
import { lazy } from '../../base/lazy.ts';
import type { Meter } from '../../base/meter.ts';
import { boolean, json, oneOrMany, parseShape, positive, string } from '../../base/shapes.ts';
import type { CompletionField } from '../../schema/fields/field.ts';
import { END_OF_HEAD, headOf, placeOfContext } from '../../schema/types/completion-contexts.ts';
import type { CompletionQuery } from './completion-query.ts';
import { cellsAround, type WantedValue } from './nearby-cells.ts';

/** Each walks the dictionary. */
const MAX_VALUES = 1024;
const END = END_OF_HEAD.charCodeAt(0);

const shapes = lazy(() => ({
  list: oneOrMany(json, { max: MAX_VALUES }),
  category: z.strictObject({ context: string, boost: positive.default(1), prefix: boolean.default(false) }),
}));

export function withinContexts(
  queries: readonly CompletionQuery[],
  given: JsonObject | undefined,
  field: CompletionField,
  meter: Meter,
): readonly CompletionQuery[] {
  if (field.contexts.length === 0) {
    if (given === undefined) return queries;
    throw illegalArgument(`The completion field [${field.name}] has no [contexts] in its mapping`);
  }
  /** By how the terms start. A whole value's start has the byte that ends it. */
  const boosts = new Map<string, number>();
  for (const [name, values] of Object.entries(given ?? {})) {
    const place = placeOfContext(name, field.contexts);
    const { precision } = field.contexts[place];
    for (const value of parseShape(shapes().list, values, `contexts.${name}`)) {
      for (const { context, boost, prefix } of precision ? cellsAround(value, precision) : [categoryOf(value)]) {
        const head = byteKey(toUtf8(headOf(place, context)));
        boosts.set(prefix ? head.slice(0, -1) : head, boost);
        if (boosts.size > MAX_VALUES) throw illegalArgument(`A completion may have at most ${MAX_VALUES} [contexts]`);
      }
    }
  }
  if (boosts.size === 0) throw illegalArgument(`The completion field [${field.name}] must be asked with [contexts]`);
  meter.spend(boosts.size * (boosts.size * COST.comparison + queries.length * COST.clause));
  return [...boosts].flatMap(([start, boost]) => {
    // Where several are the start of one value, the longest gives the boost.
    const longer = [...boosts.keys()].filter((other) => other !== start && other.startsWith(start));
    const owns = (term: Uint8Array): boolean => {
      meter.spend(longer.length * COST.comparison);
      return !longer.some((other) => byteKey(term.subarray(0, other.length)) === other);
    };
    return queries.map((query) => ({
      selector: selectorAfter(bytesOfKey(start), query.selector),
      boost: (term: Uint8Array) => boost + query.boost(term.subarray(term.indexOf(END) + 1)),
      owns,
    }));
  });
}

const categoryOf = (value: Json): WantedValue =>
  parseShape(shapes().category, isJsonObject(value) ? value : { context: value }, 'contexts', malformed);

/** The terms whose head has this start, and whose rest is selected. A range must be that of a prefix. */
function selectorAfter(start: Uint8Array, rest: TermSelector): TermSelector {
  if (rest.type === 'list') return rest;
  if (rest.type === 'automaton') return { type: 'automaton', automaton: afterHead(start, rest.automaton) };
  if (!start.includes(END)) {
    return { type: 'automaton', automaton: afterHead(start, startingWithBytes(rest.lower?.term ?? new Uint8Array())) };
  }
  const moved = (bound: TermBound | undefined): TermBound | undefined =>
    bound && { ...bound, term: Buffer.concat([start, bound.term]) };
  return { type: 'range', lower: moved(rest.lower), upper: moved(rest.upper) };
}

const startingWithBytes = (bytes: Uint8Array): ByteAutomaton => ({
  start: 0,
  step: (state, byte) => (state === bytes.length ? state : byte === bytes[state] ? state + 1 : DEAD),
  accepts: (state) => state === bytes.length,
});

/** Up to `start.length`, a state is the number of bytes of `start` that were read. The others are those of `rest`. */
function afterHead(start: Uint8Array, rest: ByteAutomaton): ByteAutomaton {
  const first = start.length + 1;
  const lift = (state: number): number => (state === DEAD ? DEAD : state + first);
  return {
    start: 0,
    step(state, byte) {
      if (state >= first) return lift(rest.step(state - first, byte));
      if (state < start.length && byte !== start[state]) return DEAD;
      return byte === END ? lift(rest.start) : Math.min(state + 1, start.length);
    },
    accepts: (state) => state >= first && rest.accepts(state - first),
  };
}
