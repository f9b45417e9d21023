/** Numbers as people and spreadsheets write them. */
import type { DecimalMark } from '../records/read-options.ts';

/** No leading zero or plus sign: `007` and `+4930123` are codes. Groups are of three digits, or two in India. */
const unsigned = (group: string, mark: string): RegExp =>
  new RegExp(
    `^(0|[1-9]\\d*|[1-9]\\d{0,2}(?:[${group}'’\\u00a0\\u202f\\u2009]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}(?=${mark})|` +
      `[1-9]\\d{0,2}(?: \\d{3})+(?=${mark})|(?=${mark}))(?:${mark}(\\d+))?([eE][+-]?\\d+)?$`,
  );

const UNSIGNED = { point: unsigned(',', '\\.'), comma: unsigned('.', ',') };
const PLAIN_INTEGER = /^(0|-?[1-9]\d{0,14})$/;
const IPV4 = /^\d{1,3}(\.\d{3}){3}$/;

/** With a minus sign before or, as accountants have it, in brackets or with the sign after. */
const NEGATIVE = /^[-−](.+)$|^\((.+[.,]\d+)\)$|^(.+[.,]\d+)-$/;

/** Spelled as JSON with every digit kept, or undefined if `text` is not a number when read with that mark. */
export function jsonSpelling(text: string, mark: DecimalMark): string | undefined {
  if (PLAIN_INTEGER.test(text)) return text;
  const magnitude = NEGATIVE.exec(text)?.slice(1).find(Boolean);
  const [, whole, fraction, exponent = ''] = UNSIGNED[mark].exec(magnitude ?? text) ?? [];
  if (whole === undefined || IPV4.test(text)) return undefined;
  const digits = whole.replace(/\D/g, '') || '0';
  const spelling = `${magnitude ? '-' : ''}${digits}${fraction ? `.${fraction}` : ''}${exponent}`;
  return Number.isFinite(Number(spelling)) ? spelling : undefined;
}
