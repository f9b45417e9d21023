/** A dot may lead into an object or be part of a key, and there may be arrays on the way. */
export function valuesAt(value: unknown, path: string): string[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, path));
  if (path === '') return [typeof value === 'object' ? JSON.stringify(value) : String(value)];
  if (typeof value !== 'object') return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    `${path}.`.startsWith(`${key}.`) ? valuesAt(inner, path.slice(key.length + 1)) : [],
  );
}

/** Where a document is on the web, if its `url` says. A relative one does not: from here it would lead into the API. */
export function webAddress(source: Readonly<Record<string, unknown>> | undefined): URL | undefined {
  const written = typeof source?.url === 'string' ? source.url.trim() : '';
  const hasBareHost = /^(www\.[\w-]+\.|[\w-]+(\.[\w-]+)*\.[a-z]{2,}\/)/i.test(written);
  const address = hasBareHost ? `https://${written}` : written.replace(/^\/\//, 'https://');
  return /^https?:\/\//i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
}
