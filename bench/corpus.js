// node bench/corpus.js NAME: builds a real corpus (once) and prints the folder that holds its docs.ndjson and index.json.
import { corpora, prepare } from './lib/corpora.js';

const name = process.argv[2];
if (corpora[name]) console.log(prepare(name).dir);
else {
  console.error('usage: node bench/corpus.js NAME');
  for (const [known, { about }] of Object.entries(corpora)) console.error(`  ${known.padEnd(11)} ${about}`);
  process.exitCode = 2;
}
