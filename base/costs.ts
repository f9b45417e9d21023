/**
 * The unit costs in which all work is reported to a `Meter`, in nanoseconds of a fast core. A step that is not listed
 * counts as the unit that it is most like, or as a few of them.
 *
 * After each unit stands what `bench/unit-costs.js` measured for it: the median of three runs on a virtual 2 GHz Xeon,
 * which takes 3.7 times what this table says for the median unit. So the measurements vouch for the proportions, and
 * `bench/budget.js` checks the sum against workerd's CPU time.
 *
 * The proportions also steer a search: the order of clauses, the size of batches, and which filters are cached. Run
 * `bench/race.js` after changing one.
 */
export const COST = {
  // Bytes and characters

  /** A byte that the runtime allocates, copies or searches. Measured: 1.2. */
  nativeByte: 0.5,
  /** A byte through a pattern's DFA. Measured: 14. */
  dfaByte: 2.5,
  /** A byte that comes out of zlib. Measured: 5.2. */
  inflatedByte: 2.5,
  /** A byte that goes into zlib. Measured: 36. */
  deflatedByte: 15,
  /** A character of JSON, parsed or written. Measured: 7.5. */
  jsonCharacter: 4,
  /** A character through a tokenizer, or a like loop in JavaScript. Measured: 27. */
  character: 10,
  /** A character of a pattern or script, parsed to a tree. Measured: 870. */
  parsedCharacter: 200,

  // Steps of inner loops

  /** An item written to a typed array. Measured: 4.8. */
  filledItem: 1,
  /** An item read, tested or converted, and written. Measured: 9.9. */
  arrayItem: 2.5,
  /** A row of one list joined with others. Measured: 39. */
  mergedRow: 6,
  /** One BM25 score. Measured: 62. */
  score: 7,
  /** A step of an automaton through a block of terms. Measured: 40. */
  automatonStep: 7,
  /** A token of a compiled script, evaluated. Measured: 12. */
  scriptOperation: 8,
  /** A value counted in a table of typed arrays. Measured: 69. */
  hashProbe: 18,
  /** A step of a matcher that has no compiled table. Measured: 100. */
  interpreterStep: 20,
  /** Moving a cursor to a row nearby. Measured: 360. */
  seek: 50,
  /** Comparing two terms or sort keys. Measured: 440. */
  comparison: 60,

  // Objects

  /** A name held against a glob. Measured: 620. */
  globMatch: 80,
  /** Looking a new string up in a `Map`. Measured: 320. */
  mapLookup: 100,
  /** A token through one filter. Measured: 370. */
  token: 120,
  /** A value of a request's body, checked and parsed. Measured: 560. */
  jsonValue: 150,
  /** Adding an object to a `Map`. Measured: 660. */
  mapEntry: 200,
  /** An item's share of sorting some thousands of objects. Measured: 1,100. */
  sortedItem: 350,
  /** A date or number spelled for a response. Measured: 3,300. */
  formattedValue: 700,
  /** A new key of an object in a request's body. Measured: 1,600. */
  jsonKey: 700,
  /** A small object of a response, made and written. Measured: 2,500. */
  jsonObject: 1000,
  /** An error, with its stack. Measured: 13,000. */
  error: 6000,

  // Steps of a search

  /** An asynchronous call on a matcher, whatever its rows. Measured: 860. */
  call: 400,
  /** A term taken out of a dictionary. Measured: 3,900. */
  term: 550,
  /** Decoding a block of 128 postings. Measured: 4,700. */
  postingsBlock: 700,
  /** A window through a small tree of matchers, whatever its rows. Measured: 4,800. */
  window: 2500,
  /** Decoding the numbers of a block of terms. Measured: 20,000. */
  termBlock: 3000,
  /** Checking and opening a piece, whatever its size. Measured: 13,000. */
  piece: 5000,
  /** Compiling a clause, or opening it in one segment. Measured: 25,000. */
  clause: 5000,
  /** Fetching a hit, apart from its source. Measured: 9,100. */
  hit: 8000,
  /** Setting a search up and answering it. Measured: 320,000. */
  search: 85_000,
  /** A read from the store in workerd, whatever its size. Measured: 520,000. */
  read: 150_000,
} as const;
