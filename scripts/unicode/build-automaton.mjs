/** Compiles `[name, expression]` rules to a minimal DFA over classes of code points. State 0 is dead, 1 the start. */
export function buildAutomaton(rules) {
  const start = newState();
  const sets = new Set();
  for (const [index, [, expression]] of rules.entries()) addExpression(expression, start, sets).rule = index + 1;
  const { classOf, samples } = partition([...sets]);
  return { classOf, states: minimize(determinize(start, samples)) };
}

let stateCount = 0;
const newState = () => ({ id: stateCount++, free: [], edges: [], rule: 0 });

/** Thompson's construction. Returns the state in which the expression ends. */
function addExpression(expression, from, sets) {
  const end = newState();
  if (expression instanceof Set) {
    sets.add(expression);
    from.edges.push({ set: expression, to: end });
  } else if (expression.op === 'seq') {
    expression.parts.reduce((state, part) => addExpression(part, state, sets), from).free.push(end);
  } else if (expression.op === 'any') {
    for (const part of expression.parts) addExpression(part, from, sets).free.push(end);
  } else {
    const loop = newState();
    from.free.push(loop);
    loop.free.push(end);
    addExpression(expression.parts[0], loop, sets).free.push(loop);
  }
  return end;
}

/** Numbers things by the order in which their keys first appear. */
function numbering() {
  const numbers = new Map();
  return (key) => numbers.get(key) ?? numbers.set(key, numbers.size).get(key);
}

/** Code points that lie in the same sets share a class. */
function partition(sets) {
  const membership = new Float64Array(0x110000);
  for (const [bit, set] of sets.entries()) for (const code of set) membership[code] += 2 ** bit;
  const classOf = Uint8Array.from(membership, numbering());
  const samples = [];
  for (const [code, kind] of classOf.entries()) samples[kind] ??= code;
  return { classOf, samples };
}

function determinize(start, samples) {
  const numberOf = numbering();
  const subsets = [];
  const visit = (states) => {
    const closure = new Set(states);
    for (const state of closure) for (const next of state.free) closure.add(next);
    const members = [...closure].sort((a, b) => a.id - b.id);
    const number = numberOf(members.map((state) => state.id).join());
    subsets[number] ??= members;
    return number;
  };
  visit([]);
  visit([start]);
  const states = [];
  for (const members of subsets) {
    const edges = members.flatMap((state) => state.edges);
    const rules = members.map((state) => state.rule).filter(Boolean);
    const next = samples.map((code) => visit(edges.filter(({ set }) => set.has(code)).map(({ to }) => to)));
    states.push({ rule: rules.length > 0 ? Math.min(...rules) : 0, next });
  }
  return states;
}

/** Moore's algorithm: splits groups of states until their members cannot be told apart. */
function minimize(states) {
  let groups = states.map(() => 0);
  for (let previous = ''; previous !== groups.join(); ) {
    previous = groups.join();
    const numberOf = numbering();
    groups = states.map(({ rule, next }) => numberOf([rule, ...next.map((state) => groups[state])].join()));
  }
  const minimal = [];
  for (const [index, { rule, next }] of states.entries()) {
    minimal[groups[index]] = { rule, next: next.map((state) => groups[state]) };
  }
  return minimal;
}
