/** Regular expressions over sets of code points, as `buildAutomaton` takes them. */
export const chars = (text) => new Set([...text].map((char) => char.codePointAt(0)));
export const union = (...sets) => new Set(sets.flatMap((set) => [...set]));
export const where = (set, test) => new Set([...set].filter(test));

export const seq = (...parts) => ({ op: 'seq', parts });
export const any = (...parts) => ({ op: 'any', parts });
export const star = (part) => ({ op: 'star', parts: [part] });
export const plus = (part) => seq(part, star(part));
export const optional = (part) => any(part, seq());
