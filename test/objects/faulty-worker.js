// The built Worker, with objects that misbehave as a test tells them to. They have caches of their own, as they would
// in another isolate. POST /_test starts all of them afresh but for their storage.
import { createWorker } from 'built-worker';

let plan = {};
let isolates = { worker: createWorker(), objects: createWorker() };
/** The kind of each call since, and "alarm" for each of those. */
let calls = [];

const FAULTS = {
  fails() {
    throw new Error('the object failed');
  },
  hangs: () => new Promise((resolve) => setTimeout(resolve, 600_000)),
  restarts: (state) => state.abort(),
  async 'restarts midway'(state, work) {
    await Promise.race([work(), new Promise((resolve) => setTimeout(resolve, 1))]);
    state.abort();
  },
  async 'restarts at the end'(state, work) {
    await work();
    state.abort();
  },
};

export class SkerryObject {
  constructor(state, env) {
    Object.assign(this, { state, env });
  }

  get real() {
    if (this.isolate !== isolates.objects) {
      this.isolate = isolates.objects;
      this.inner = new this.isolate.SkerryObject(this.state, { ...this.env, ...plan.objectEnv });
    }
    return this.inner;
  }

  fetch(request) {
    if (request.url.endsWith('/inspect')) return this.inspect(request);
    const isFaulty = calls.push(request.url.split('/').at(-1)) - 1 === plan.at;
    if (isFaulty && plan.fault === 'is of another version') {
      return this.real.fetch(new Request(request, { headers: { 'x-skerry-edition': 'another' } }));
    }
    return isFaulty ? FAULTS[plan.fault](this.state, () => this.real.fetch(request)) : this.real.fetch(request);
  }

  alarm() {
    if (plan.alarmFault === undefined) return this.real.alarm();
    const fault = FAULTS[plan.alarmFault];
    plan.alarmFault = undefined;
    return fault(this.state, () => this.real.alarm());
  }

  async inspect(request) {
    const { sql, ringsAlarm } = await request.json();
    const { storage } = this.state;
    if (ringsAlarm) await this.real.alarm();
    const rows = sql && storage.sql.exec(sql).toArray();
    const tables = storage.sql.exec("SELECT name FROM sqlite_master WHERE name NOT LIKE '\\_%' ESCAPE '\\'").toArray();
    return Response.json({ rows, isEmpty: tables.length === 0, alarm: await storage.getAlarm() });
  }
}

export default {
  async fetch(request, env, execution) {
    const [, first, name] = new URL(request.url).pathname.split('/');
    if (first === '_calls') return Response.json(calls);
    if (first === '_object') {
      const stub = env.SKERRY_OBJECTS.get(env.SKERRY_OBJECTS.idFromName(name));
      return stub.fetch('http://object/inspect', { method: 'POST', body: await request.text() });
    }
    if (first !== '_test') return isolates.worker.fetch(request, { ...env, ...plan.workerEnv }, execution);
    plan = await request.json();
    isolates = { worker: createWorker(), objects: createWorker() };
    calls = [];
    return Response.json({});
  },
  scheduled: (event, env) => isolates.worker.scheduled(event, env),
};
