/** A web worker that finds a file's syntax colours. Grammars are regexes that may backtrack, so they run off the page's thread. */
import { type Token, type TokenStream, tokenizeText } from 'prism-code-editor/prism';
import { grammarOf } from './grammars.ts';
import { COLOURS, type ColourRequest, type ColourRuns } from './messages.ts';

/** Prism's types of token, by colour. Any other has the colour of the token around it. */
const TOKEN_TYPES: Record<(typeof COLOURS)[number], string> = {
  plain: 'interpolation script style expression plain-text',
  comment: 'comment prolog doctype cdata',
  keyword: 'keyword atrule important directive directive-hash tag title',
  string: 'string char regex attr-value url inserted code-snippet scalar',
  constant: 'number boolean constant symbol entity property key variable null',
  function: 'function function-definition attr-name selector decorator annotation attribute',
  type: 'class-name builtin namespace',
  removed: 'deleted',
};

const COLOUR_OF_TYPE = new Map(
  COLOURS.flatMap((name, colour) => TOKEN_TYPES[name].split(' ').map((type) => [type, colour] as const)),
);

/** An alias says how the grammar wants a token to look, so it outranks the type. */
const colourOf = ({ type, alias = '' }: Token): number | undefined =>
  [...alias.split(' '), type].map((name) => COLOUR_OF_TYPE.get(name)).find((colour) => colour !== undefined);

function runsOf(tokens: TokenStream): ColourRuns {
  const ends: number[] = [];
  const colours: number[] = [];
  let end = 0;
  const visit = (part: string | Token | TokenStream, colour: number): void => {
    if (Array.isArray(part)) for (const token of part) visit(token, colour);
    else if (typeof part !== 'string') visit(part.content, colourOf(part) ?? colour);
    else {
      end += part.length;
      if (colours.at(-1) !== colour) colours.push(colour);
      ends[colours.length - 1] = end;
    }
  };
  visit(tokens, 0);
  return { ends: Uint32Array.from(ends), colours: Uint8Array.from(colours) };
}

addEventListener('message', ({ data: { path, text } }: MessageEvent<ColourRequest>) => {
  const grammar = grammarOf(path);
  postMessage(runsOf(grammar ? tokenizeText(text, grammar) : []));
});
