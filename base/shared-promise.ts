/**
 * For a promise that one request awaits and another settles.
 *
 * workerd marks each promise with the request that made it, so as to resume that request on its own I/O. Once V8 has
 * optimized a function, its `new Promise` is inlined and makes no mark. The waiter then runs as part of the request
 * that woke it, and dies when that one ends. V8 does not inline the constructor for a subclass.
 */
export class SharedPromise<T> extends Promise<T> {}
