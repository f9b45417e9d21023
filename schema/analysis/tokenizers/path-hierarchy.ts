import type { Tokenizer } from '../components/components.ts';
import type { Options } from '../components/options.ts';

/** `/a/b` gives `/a` and `/a/b`; reversed, `a.b` gives `a.b` and `b`. All stand at one position. */
export function pathHierarchyTokenizer(options: Options): Tokenizer {
  const character = (name: string, fallback: string): string => {
    const char = options.string(name) ?? fallback;
    if (char.length !== 1) throw options.error(`[${name}] must be one character`);
    return char;
  };
  const delimiter = character('delimiter', '/');
  const replacement = character('replacement', delimiter);
  const skip = options.integer('skip', 0);
  const reverse = options.boolean('reverse');
  return (text, add) => {
    if (text === '') return;
    const cuts = [0];
    for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
      const cut = reverse ? at + 1 : at;
      if (cut > 0 && cut < text.length) cuts.push(cut);
    }
    cuts.push(text.length);
    const path = text.split(delimiter).join(replacement);
    const count = cuts.length - 1 - skip;
    for (let i = 0; i < count; i++) {
      const [start, end] = reverse ? [cuts[i], cuts[count]] : [cuts[skip], cuts[skip + i + 1]];
      add(path.slice(start, end), start, end, 'word', i === 0 ? 1 : 0);
    }
  };
}
