/** Fails the store at each call in turn. The index must be whole, as it was or as it should be, and a rerun must work. */
import { describe, expect, test } from 'vitest';
import { changeFormat } from '../../indexer/upkeep/change-format.ts';
import { rollBack } from '../../indexer/upkeep/history.ts';
import { objectKeys } from '../../segments/manifest.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { StoreError } from '../../segments/store/store-errors.ts';
import {
  books,
  byId,
  collect,
  contents,
  copyOf,
  INDEX,
  index,
  intercepted,
  keysOf,
  manifestOf,
  merge,
  outage,
  put,
  repositoryOver,
  simulated,
} from './support.ts';

const OLD = [...books(2, 10), ...books(10, 14, 'second')];
const NEW = [...books(4, 10), ...books(10, 22, 'third')];

async function usedStore() {
  const store = new MemoryStore();
  await index(store, books(0, 12, 'draft'));
  await index(store, books(0, 12));
  await index(store, OLD);
  return store;
}

const emptyStore = async () => new MemoryStore();

/** Each says what becomes of call number `call`, when the fault is at number `at`. */
const FAULTS = {
  'one call fails': (proceed, call, at) => (call === at ? Promise.reject(outage()) : proceed()),
  'one answer is lost': (proceed, call, at) =>
    call === at ? proceed().then(() => Promise.reject(outage())) : proceed(),
  'the store goes down': (proceed, call, at) => (call >= at ? Promise.reject(outage()) : proceed()),
};

async function inParts(store) {
  for (const number of [1, 2]) await index(store, NEW, { part: { number, count: 2, run: 'r' } });
}

/** So many small segments that the next write merges them. */
async function writtenStore() {
  const store = new MemoryStore();
  for (const some of [OLD.slice(0, 4), OLD.slice(4, 8), OLD.slice(8)]) await put(store, ...some);
  return store;
}

/** Loses its first races to a writer that changes no document, so that it catches up, and then reserves its turn. */
function contended(operation) {
  return (store, bare) => {
    let losses = 0;
    const around = async (proceed, method, key) => {
      if (method === 'replace' && key.endsWith('/manifest') && losses++ < 3) await put(bare, OLD.at(-1 - (losses % 2)));
      return proceed();
    };
    return operation(intercepted(store, around));
  };
}

const LATER = books(12, 16, 'third');
const WITH_LATER = [...OLD, ...LATER];
const rebuild = (store) => index(store, [], { append: true, grep: ['title'] });

const OPERATIONS = [
  ['a write that merges', writtenStore, (store) => put(store, ...LATER), WITH_LATER],
  [
    'a write that loses races',
    writtenStore,
    contended((store) => put(store, ...books(14, 16))),
    [...OLD, ...books(14, 16)],
  ],
  ['a merge that loses races', usedStore, contended(merge), OLD],
  ['a rebuild that loses races', usedStore, contended(rebuild), OLD],
  ['a collection that loses races', usedStore, contended((store) => collect(store, { graceMs: -1, keep: 0 })), OLD],
  ['an upgrade', usedStore, (store) => changeFormat(repositoryOver(store), INDEX, 1), OLD],
  ['a first job', emptyStore, (store) => index(store, NEW), NEW],
  ['a later job', usedStore, (store) => index(store, NEW), NEW],
  ['a job in parts', usedStore, inParts, NEW],
  ['a merge', usedStore, merge, OLD],
  ['a collection', usedStore, (store) => collect(store), OLD],
  ['a rollback', usedStore, (store) => rollBack(repositoryOver(store), INDEX, 2), books(0, 12)],
];

async function countCalls(store, operation) {
  let calls = 0;
  await operation(
    intercepted(store, (proceed) => proceed().finally(() => calls++)),
    store,
  );
  return calls;
}

/** Equal for stores that differ only in times and random names. Most faults leave a store that another has left too. */
async function stateOf(store) {
  const { generation, keptFrom, horizon } = (await repositoryOver(store).manifests.head(INDEX)).manifest ?? {};
  const keys = (await keysOf(store)).map((key) => key.replace(/[\d-]+[0-9a-f]{16}|last-.*/, '*'));
  return JSON.stringify([generation, keptFrom, horizon > 0, keys.sort()]);
}

async function expectRecovery(store, operation, documents, when) {
  await operation(store, store);
  await store.delete(await keysOf(store, `indexes/${INDEX}/jobs/leases/`)); // as if they had run out
  await collect(store, { graceMs: -1000, keep: 0 });
  expect(await contents(store), when).toEqual(documents);
  expect(await keysOf(store, `indexes/${INDEX}/data/`)).toEqual(objectKeys((await manifestOf(store)).segments).sort());
}

describe.each(OPERATIONS)('during %s', (_, prepare, operation, documents) => {
  const recovered = new Set();

  test.each(Object.entries(FAULTS))('%s', (_, fault) =>
    simulated(1, async () => {
      const initial = await prepare();
      const [before, after] = [await contents(initial), byId(documents)];
      let failures = 0;
      const total = await countCalls(await copyOf(initial), operation);
      for (let at = 0; at < total; at++) {
        const store = await copyOf(initial);
        let calls = 0;
        const error = await operation(
          intercepted(store, (proceed) => fault(proceed, calls++, at)),
          store,
        ).then(
          () => {},
          (error) => error,
        );
        expect(error ? [before, after] : [after], `at call ${at}`).toContainEqual(await contents(store));
        if (error) {
          failures++;
          expect(error, `at call ${at}`).toBeInstanceOf(StoreError);
        }
        const state = await stateOf(store);
        if (!recovered.has(state)) await expectRecovery(store, operation, after, `after call ${at}`);
        recovered.add(state);
      }
      expect(failures).toBeGreaterThan(0);
    }),
  );
});
