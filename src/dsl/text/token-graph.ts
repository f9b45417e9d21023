/** The shape of analyzed text: a row of positions or, with synonyms of several words, a graph of readings. */
import type { Token } from '../../../schema/analysis/components/analyzer.ts';
import { tooManyClauses } from '../lowering/clause-limit.ts';

/** The terms that share a position. Offsets count from the first slot, and skip removed words. */
export interface Slot {
  readonly offset: number;
  readonly terms: string[];
}

export function slotsOf(tokens: readonly Token[]): Slot[] {
  const slots: Slot[] = [];
  for (const { term, position } of tokens) {
    const offset = position - tokens[0].position;
    const last = slots.at(-1);
    if (last?.offset === offset) last.terms.push(term);
    else slots.push({ offset, terms: [term] });
  }
  return slots;
}

export const isGraph = (tokens: readonly Token[]): boolean =>
  tokens.length > 1 && tokens.some((token) => token.positionLength > 1);

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly term: string;
  /** One more than the number of removed words before it. */
  readonly advance: number;
}

/** Part of a graph that every reading enters and leaves at the same nodes. Its edges ascend by `from`. */
type Stretch = readonly Edge[];

/** The edges that lie on a way from start to end. An edge takes in the removed words before it. */
export function graphOf(tokens: readonly Token[]): Stretch {
  const edges: Edge[] = [];
  const reached = new Set([0]);
  let [previous, current, end] = [-1, -1, 0];
  for (const { term, position, positionLength } of tokens) {
    if (position > current) [previous, current] = [current, position];
    const edge = { from: previous + 1, to: position + positionLength, term, advance: position - previous };
    if (!reached.has(edge.from)) continue;
    edges.push(edge);
    reached.add(edge.to);
    end = Math.max(end, edge.to);
  }
  const leadsToEnd = new Set([end]);
  for (const { from, to } of edges.toReversed()) if (leadsToEnd.has(to)) leadsToEnd.add(from);
  return edges.filter(({ to }) => leadsToEnd.has(to));
}

/** Cuts the graph at each node that no edge passes over. */
export function stretchesOf(graph: Stretch): Stretch[] {
  const stretches: Edge[][] = [];
  let reach = 0;
  for (const edge of graph) {
    if (edge.from >= reach) stretches.push([]);
    stretches[stretches.length - 1].push(edge);
    reach = Math.max(reach, edge.to);
  }
  return stretches;
}

/** Whether some readings of the stretch have more words than others. */
export const branches = (stretch: Stretch): boolean => stretch.some(({ to }) => to !== stretch[0].to);

/** Every way through the stretch. Throws if there are more than `limit`, or if it has more edges than that. */
export function readingsOf(stretch: Stretch, limit: number): Slot[][] {
  if (stretch.length > limit) throw tooManyClauses(limit);
  const arriving = new Map<number, Slot[][]>([[stretch[0].from, [[]]]]);
  for (const { from, to, term, advance } of stretch) {
    const extended = (arriving.get(from) ?? []).map((reading) => {
      const last = reading.at(-1);
      return [...reading, { offset: last ? last.offset + advance : 0, terms: [term] }];
    });
    const readings = [...(arriving.get(to) ?? []), ...extended];
    if (readings.length > limit) throw tooManyClauses(limit);
    arriving.set(to, readings);
  }
  return arriving.get(Math.max(...arriving.keys())) ?? [];
}
