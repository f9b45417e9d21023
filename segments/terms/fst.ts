/**
 * A minimal finite-state transducer from sorted keys to their ranks. A dictionary's keys are the least
 * possible terms of its blocks, so a rank is a block number.
 *
 *   fst  = keyCount:varint root:varint node*
 *   node = arcCount*2+isFinal:varint (label:u8 output:varint target:varint)*
 *
 * An arc's output is the number of keys through its node that sort before the arc, so the outputs along a
 * path add up to a rank. Outputs depend only on what lies below a node, which lets equal suffixes share nodes.
 */
import { sharedPrefixLength } from '../../base/bytes/arrays.ts';
import { Bitset } from '../../base/bytes/bitset.ts';
import { ByteReader } from '../../base/bytes/byte-reader.ts';
import { ByteWriter } from '../../base/bytes/byte-writer.ts';
import { type ByteAutomaton, DEAD } from '../../base/bytes/term-selector.ts';
import { byteKey } from '../../base/bytes/utf8.ts';

/** Below this depth a walk takes everything, and so never overflows the stack. */
const MAX_WALK_DEPTH = 256;

export class Fst {
  readonly keyCount: number;
  private readonly root: number;
  private readonly nodes: ByteReader;

  /** Takes the rest of `input`. */
  constructor(input: ByteReader) {
    this.keyCount = input.varint();
    this.root = input.varint();
    this.nodes = new ByteReader(input.bytes.subarray(input.position));
  }

  /** The rank of the greatest key that is not above `term`, or -1. */
  floor(term: Uint8Array): number {
    const { nodes } = this;
    let node = this.root;
    let first = 0; // the keys through `node` have the ranks [first, end)
    let end = this.keyCount;
    for (let depth = 0; ; depth++) {
      const header = nodes.seek(node).varint();
      if (depth === term.length) return first + (header & 1) - 1;
      let next = -1;
      let nextFirst = 0;
      for (let arcs = header >>> 1; arcs > 0; arcs--) {
        const label = nodes.byte();
        const output = nodes.varint();
        const target = nodes.varint();
        if (label > term[depth]) {
          end = first + output;
          break;
        }
        if (label === term[depth]) [next, nextFirst] = [target, first + output];
      }
      if (next < 0) return end - 1;
      node = next;
      first = nextFirst;
    }
  }

  /** The ranks that are the `floor` of some string that the automaton may accept. The first key must be empty. */
  floorsOf(automaton: ByteAutomaton): Bitset {
    const { nodes } = this;
    const ranks = new Bitset(this.keyCount);
    const exits = new LiveBytes(automaton);
    const visit = (node: number, state: number, first: number, end: number, depth: number): void => {
      if (depth > MAX_WALK_DEPTH) {
        for (let rank = first - 1; rank < end; rank++) ranks.add(rank);
        return;
      }
      const header = nodes.seek(node).varint();
      if (automaton.accepts(state)) ranks.add(first + (header & 1) - 1);
      let gapStart = 0; // strings that leave by a byte between two arcs have the last key before them as floor
      for (let arcs = header >>> 1; arcs > 0; arcs--) {
        const label = nodes.byte();
        const below = first + nodes.varint();
        const target = nodes.varint();
        const nextArc = nodes.position;
        if (gapStart < label && !ranks.has(below - 1) && exits.any(state, gapStart, label)) ranks.add(below - 1);
        gapStart = label + 1;
        const next = automaton.step(state, label);
        if (next === DEAD) continue;
        visit(target, next, below, arcs > 1 ? first + nodes.seek(nextArc + 1).varint() : end, depth + 1);
        nodes.seek(nextArc);
      }
      if (!ranks.has(end - 1) && exits.any(state, gapStart, 256)) ranks.add(end - 1);
    };
    if (this.keyCount > 0 && automaton.start !== DEAD) visit(this.root, automaton.start, 0, this.keyCount, 0);
    return ranks;
  }
}

/** Tells whether a state survives any byte of a range, and remembers what it has found dead. */
class LiveBytes {
  /** For each state, a range of bytes `[from, to)` known to be dead: its latest, packed as `from * 512 + to`. */
  private readonly dead = new Map<number, number>();

  constructor(private readonly automaton: ByteAutomaton) {}

  any(state: number, from: number, to: number): boolean {
    const known = this.dead.get(state) ?? 0;
    const knownTo = known & 511;
    for (let byte = from; byte < to; byte++) {
      if (byte >= known >>> 9 && byte < knownTo) byte = knownTo - 1;
      else if (this.automaton.step(state, byte) !== DEAD) return true;
    }
    if (to - from > knownTo - (known >>> 9)) this.dead.set(state, from * 512 + to);
    return false;
  }
}

interface OpenNode {
  isFinal: boolean;
  keys: number;
  readonly arcs: { readonly label: number; readonly output: number; readonly target: number }[];
}

/** Daciuk's construction: a node is written once no later key can pass through it, unless an equal one has been. */
export class FstWriter {
  private readonly nodes = new ByteWriter();
  private readonly scratch = new ByteWriter();
  private readonly written = new Map<string, number>();
  /** The nodes along the last key. */
  private readonly path: OpenNode[] = [{ isFinal: false, keys: 0, arcs: [] }];
  private last: Uint8Array = new Uint8Array(0);

  /** Keys must come in ascending order, and stay unchanged. */
  add(key: Uint8Array): void {
    this.closeBelow(sharedPrefixLength(this.last, key));
    while (this.path.length <= key.length) this.path.push({ isFinal: false, keys: 0, arcs: [] });
    this.path[key.length].isFinal = true;
    this.path[key.length].keys = 1;
    this.last = key;
  }

  finish(out: ByteWriter): void {
    this.closeBelow(0);
    out.varint(this.path[0].keys);
    out.varint(this.write(this.path[0]));
    out.append(this.nodes);
  }

  private closeBelow(depth: number): void {
    for (let at = this.path.length - 1; at > depth; at--) {
      const parent = this.path[at - 1];
      parent.arcs.push({ label: this.last[at - 1], output: parent.keys, target: this.write(this.path[at]) });
      parent.keys += this.path[at].keys;
    }
    this.path.length = depth + 1;
  }

  private write({ isFinal, arcs }: OpenNode): number {
    const node = this.scratch.clear();
    node.varint(arcs.length * 2 + Number(isFinal));
    for (const { label, output, target } of arcs) {
      node.byte(label);
      node.varint(output);
      node.varint(target);
    }
    const signature = byteKey(node.view());
    let address = this.written.get(signature);
    if (address === undefined) {
      address = this.nodes.length;
      this.written.set(signature, address);
      this.nodes.append(node);
    }
    return address;
  }
}
