export const callOf = (name, input = {}) => ({
  jsonrpc: '2.0',
  id: 1,
  method: 'tools/call',
  params: { name, arguments: input },
});

/** `ask` resolves to a tool's answer, and `refusal` to its error. Each throws if it gets the other. */
export function toolsOver(call) {
  const expecting = (isError) => async (name, input) => {
    const result = await call(name, input);
    if (Boolean(result.isError) !== isError) throw new Error(`${name} answered: ${result.content[0].text}`);
    return result.content[0].text;
  };
  const ask = expecting(false);
  /** Every answer, to the one that has no cursor. */
  async function pages(name, input) {
    const answers = [await ask(name, input)];
    for (let cursor = cursorOf(answers[0]); cursor; cursor = cursorOf(answers.at(-1))) {
      answers.push(await ask(name, { ...input, cursor }));
    }
    return answers;
  }
  return { ask, refusal: expecting(true), pages };
}

/** For a client of `test/support/client.ts`. */
export const toolsOf = (client, headers = {}) =>
  toolsOver(async (name, input) => (await client.ok('POST /_mcp', callOf(name, input), headers)).result);

export const cursorOf = (answer) => /^cursor: (.*)$/m.exec(answer)?.[1];

const CONTENT = { type: 'text', fields: { grep: { type: 'wildcard', doc_values: false } } };
const KEYWORD = { type: 'keyword' };

/** The first two are those of the first release. */
export const OLD_TREE = { path: KEYWORD, content: CONTENT };
export const OLD_SITE = { url: KEYWORD, title: { type: 'text' }, heading: { type: 'text' }, content: CONTENT };
export const TREE = { ...OLD_TREE, repository: KEYWORD, language: KEYWORD };

/** `documents` are by id. */
export async function fill(send, index, properties, documents) {
  await send(`PUT /${index}`, { mappings: { properties } });
  const lines = Object.entries(documents).flatMap(([_id, source]) => [{ index: { _id } }, source]);
  if ((await send(`POST /${index}/_bulk`, lines)).errors) throw new Error(`[${index}] refused a document`);
}

export const filesOf = (contents) =>
  Object.fromEntries(Object.entries(contents).map(([path, content]) => [path, { path, content }]));
