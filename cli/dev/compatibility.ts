/** The Workers runtime that Skerry is tested on, for `skerry dev` and `skerry init` alike. */
export const COMPATIBILITY_DATE = '2026-04-26';
export const COMPATIBILITY_FLAGS = ['nodejs_compat'];
