/** Addresses as 128-bit numbers, with IPv4 mapped into `::ffff:0:0/96`. */
import type { Json } from '../../base/json.ts';
import { expected, readText } from '../fields/parameters.ts';

export const ADDRESS_BYTES = 16;
const IPV4_PREFIX = 0xffffn << 32n;

function parseIpv4(text: string): bigint | undefined {
  const parts = text.split('.');
  if (parts.length !== 4 || !parts.every((part) => /^(0|[1-9]\d{0,2})$/.test(part) && Number(part) < 256))
    return undefined;
  return BigInt(parts.reduce((sum, part) => sum * 256 + Number(part), 0));
}

function parseIpv6(text: string): bigint | undefined {
  const tailStart = text.lastIndexOf(':') + 1;
  const tail = parseIpv4(text.slice(tailStart));
  const halves = (tail === undefined ? text : `${text.slice(0, tailStart)}0:0`).split('::');
  const [before, after = []] = halves.map((half) => (half === '' ? [] : half.split(':')));
  const missing = 8 - before.length - after.length;
  if (halves.length > 2 || (halves.length === 2 ? missing < 1 : missing !== 0)) return undefined;
  const groups = [...before, ...Array<string>(missing).fill('0'), ...after];
  if (!groups.every((group) => /^[0-9a-f]{1,4}$/i.test(group))) return undefined;
  return BigInt(`0x${groups.map((group) => group.padStart(4, '0')).join('')}`) | (tail ?? 0n);
}

export function parseAddress(value: Json): bigint {
  const text = readText(value);
  const ipv4 = parseIpv4(text);
  const address = ipv4 === undefined ? parseIpv6(text.split('%')[0]) : IPV4_PREFIX | ipv4;
  if (address === undefined) throw expected('an IP address', value);
  return address;
}

/** The first and last address of `address/bits`, or of one address. */
export function parseSubnet(value: Json): [first: bigint, last: bigint] {
  const [text, bits, ...rest] = readText(value).split('/');
  const address = parseAddress(text);
  if (bits === undefined) return [address, address];
  const free = (text.includes(':') ? 128 : 32) - Number(bits);
  if (rest.length > 0 || !/^\d+$/.test(bits) || free < 0) throw expected('an address and a prefix length', value);
  const mask = (1n << BigInt(free)) - 1n;
  return [address & ~mask, address | mask];
}

/** IPv6 in the short form of RFC 5952. */
export function formatAddress(address: bigint): string {
  const parts = (count: number, bits: number): number[] =>
    Array.from({ length: count }, (_, i) => Number(BigInt.asUintN(bits, address >> BigInt((count - 1 - i) * bits))));
  if (address >> 32n === IPV4_PREFIX >> 32n) return parts(4, 8).join('.');
  const full = `:${parts(8, 16)
    .map((group) => group.toString(16))
    .join(':')}:`;
  const longestZeros = (full.match(/:(0:){2,}/g) ?? []).sort((a, b) => b.length - a.length)[0];
  const short = longestZeros ? full.replace(longestZeros, '::') : full;
  return short.replace(/^:(?!:)|(?<!:):$/g, '');
}
