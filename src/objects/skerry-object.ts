/** The Durable Object. Its name makes it a searcher or a writer. All objects of an isolate share one deployment with the Worker. */

import { SkerryError } from '../../base/errors.ts';
import { lazy } from '../../base/lazy.ts';
import { Writer } from '../../indexer/write/writer.ts';
import { serveWrites } from '../documents/writer-object.ts';
import type { ObjectStorage } from '../platform/platform.ts';
import type { Variables } from '../platform/variables.ts';
import type { Deployment } from '../request/deployment.ts';
import { type CallKind, EDITION_HEADER } from '../request/object-calls.ts';
import { decodeState, encodeState } from '../state/codec.ts';
import { Searcher } from './searcher.ts';

export interface SkerryObjectClass {
  new (
    state: { readonly storage: ObjectStorage },
    env: Variables,
  ): { fetch(request: Request): Promise<Response>; alarm(): Promise<void> };
}

const declined = (reason: string): Response => new Response(reason, { status: 503 });

export function objectClass(deploymentOf: (env: Variables) => Deployment): SkerryObjectClass {
  return class SkerryObject {
    readonly #searcher: () => Searcher;
    readonly #env: Variables;
    #writing: { readonly deployment: Deployment; readonly writer: Writer } | undefined;

    constructor({ storage }: { readonly storage: ObjectStorage }, env: Variables) {
      this.#searcher = lazy(() => new Searcher(storage));
      this.#env = env;
    }

    async fetch(request: Request): Promise<Response> {
      const [number, kind] = request.url.split('/').slice(-2);
      const body = await request.text();
      try {
        const deployment = deploymentOf(this.#env);
        if (request.headers.get(EDITION_HEADER) !== deployment.edition) {
          return declined('it runs another build of Skerry, or has other settings');
        }
        return new Response(await this.#answer(kind as CallKind, body, Number(number), deployment));
      } catch (error) {
        if (error instanceof SkerryError) return declined(error.message);
        // To a caller that sent writes, that means that they may have been applied.
        throw error;
      }
    }

    alarm(): Promise<void> {
      return this.#searcher().alarm(deploymentOf(this.#env));
    }

    async #answer(kind: CallKind, body: string, number: number, deployment: Deployment): Promise<string> {
      switch (kind) {
        case 'task':
          return this.#searcher().run(decodeState(body), body.length, number, deployment);
        case 'warm':
          return encodeState(await this.#searcher().warm(decodeState(body), number, deployment));
        case 'report':
          return encodeState(this.#searcher().report());
        case 'ping':
          return '';
        case 'write':
          return serveWrites(body, this.#writerOf(deployment), deployment);
      }
    }

    #writerOf(deployment: Deployment): Writer {
      if (this.#writing?.deployment !== deployment) {
        const { repository, settings } = deployment;
        this.#writing = { deployment, writer: new Writer(repository, settings.requestMemoryBytes) };
      }
      return this.#writing.writer;
    }
  };
}
