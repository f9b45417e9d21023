/**
 * URLs (RFC 1738 and 3986) and e-mail addresses (RFC 5321), as far as Lucene takes them. Each pattern is held to the
 * start of the text, and has one way to read it, so it takes linear time.
 */
import { lazy } from '../../../base/lazy.ts';
import { TOP_LEVEL_DOMAINS } from '../data/top-level-domains.ts';

const MAX_DOMAIN_LENGTH = 24;

const domains = lazy(() => new Set(TOP_LEVEL_DOMAINS.split(/\s/)));

const patterns = lazy(() => {
  const atStart = (source: string): RegExp => new RegExp(`^(?:${source})`, 'i');
  const escapedOr = (chars: string): string => String.raw`(?:[-.~\w${chars}]|%[\da-f]{2})*`;
  const label = String.raw`[a-z\d](?:[-a-z\d]*[a-z\d])?`;
  const name = String.raw`${label}(?:\.${label})*`;
  const octet = String.raw`(?:25[0-5]|2[0-4]\d|[01]?\d?\d)`;
  const ipv4 = String.raw`${octet}(?:\.${octet}){3}`;
  const ipv6 = String.raw`\[(?:${ipv6Forms(ipv4).join('|')})\]`;
  const host = `(?:${ipv6}|${name})`;
  const credential = escapedOr("!$&'()*+,;=");
  const port = String.raw`(?::\d{1,5})?`;
  const authority = `(?:${credential}(?::${credential})?@)?${host}${port}`;
  const free = escapedOr("!$&'()*+,;=:@/?");
  const fragment = `(?:#${free})?`;
  const resource = String.raw`(?:/${escapedOr(';:@&=/')})?(?:\?${free})?${fragment}`;
  const filePath = `/${escapedOr('?:@&=/')}`;
  const quoting = (excluded: string): string => String.raw`(?:[^\0\t\n\r\\${excluded}\x80-\uffff]|\\[\0-\x7f])*`;
  const atoms = String.raw`[-\w!#$%&'*+,./=?^\x60{|}~]+`;
  const quoted = String.raw`(?:${atoms}\.)?"${quoting(String.raw`"\x7f`)}"`;
  return {
    url: atStart(
      [
        `https?://${authority}${resource}`,
        `ftp://${authority}${filePath}(?:;type=[aid])?${fragment}`,
        `file://${host}?${filePath}${fragment}`,
      ].join('|'),
    ),
    name: atStart(name),
    ip: atStart(`${ipv4}|${ipv6}`),
    afterHost: atStart(port + resource),
    mailbox: atStart(String.raw`(?:${atoms}|${quoted}(?:\.${quoted})*(?:\.${atoms})?)@`),
    bracketed: atStart(String.raw`\[${quoting(String.raw`[\]`)}\]`),
  };
});

/** Eight groups, of which `::` may stand for some, and an IPv4 address for the last two. */
function ipv6Forms(ipv4: string): string[] {
  const group = String.raw`[\da-f]{1,4}`;
  const last = (count: number): string =>
    count < 2 ? group.repeat(count) : `(?:${group}:){${count - 2}}(?:${ipv4}|${group}:${group})`;
  const upTo = (count: number): string => (count === 0 ? '' : `(?:(?:${group}:){0,${count - 1}}${group})?`);
  return [last(8), ...Array.from({ length: 8 }, (_, before) => `${upTo(before)}::${last(7 - before)}`)];
}

const lengthOf = (pattern: RegExp, text: string): number => pattern.exec(text)?.[0].length ?? 0;

/** Longest first. A name may end in a dot, and within a label: `a.com` is found in `a.comet`. */
function domainLengths(text: string): number[] {
  const [first, ...labels] = text.slice(0, lengthOf(patterns().name, text)).toLowerCase().split('.');
  const lengths: number[] = [];
  let start = first.length + 1;
  for (const label of labels) {
    for (let length = 2; length <= Math.min(label.length, MAX_DOMAIN_LENGTH); length++) {
      if (!domains().has(label.slice(0, length))) continue;
      lengths.push(start + length);
      if (text[start + length] === '.') lengths.push(start + length + 1);
    }
    start += label.length + 1;
  }
  return lengths.reverse();
}

/** Of each host that the text starts with, longest first. */
export function hostLengths(text: string): number[] {
  const ip = lengthOf(patterns().ip, text);
  return ip === 0 ? domainLengths(text) : [...domainLengths(text), ip].sort((a, b) => b - a);
}

/** 0 if the text starts with no URL. One has a scheme, or something after its longest `host`. */
export function urlLength(text: string, host: number): number {
  const rest = host > 0 ? lengthOf(patterns().afterHost, text.slice(host)) : 0;
  return rest > 0 ? host + rest : lengthOf(patterns().url, text);
}

/** 0 if the text starts with no address. */
export function emailLength(text: string): number {
  const mailbox = lengthOf(patterns().mailbox, text);
  if (mailbox === 0) return 0;
  const rest = text.slice(mailbox);
  const host = domainLengths(rest).at(0) ?? lengthOf(patterns().bracketed, rest);
  return host > 0 ? mailbox + host : 0;
}
