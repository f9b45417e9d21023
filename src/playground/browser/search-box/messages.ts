/** All that the box says. A site replaces any of it with JSON in `data-messages`. */

/** One text, or one for each plural category of the page's language. */
type Message = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { readonly other: string });

const ENGLISH = {
  placeholder: 'Search',
  list: 'Results',
  searching: 'Searching…',
  results: { one: '{count} result.', other: '{count} results.' },
  typos: 'No exact match. These come closest.',
  missingWords: 'No exact match. These have some of the words.',
  nothing: 'Nothing found for “{query}”.',
  everywhere: 'Search the whole site',
  more: 'More results',
  moreOnPage: '{count} more on this page',
  language: 'Language',
  allLanguages: 'All languages',
  version: 'Version',
  allVersions: 'All versions',
  move: 'Move',
  open: 'Open',
  close: 'Close',
  failed: 'Search failed. Please try again later.',
  noAnswer: 'Search failed. Check your connection, and try again.',
  busy: 'Search failed. Wait a moment, and try again.',
  denied: 'Search failed. Reload the page, or sign in again.',
  retry: 'Try again',
} satisfies Record<string, Message>;

export type MessageName = keyof typeof ENGLISH;
export type Say = (name: MessageName, values?: { readonly count?: number; readonly query?: string }) => string;

/** A mistake in `json` is reported to the console and leaves English in its place, so that visitors can still search. */
export function speaker(json = '{}'): Say {
  const translated = readMessages(json);
  return (name, { count = 0, query = '' } = {}) => {
    const message: Message = translated[name] ?? ENGLISH[name];
    const locale = translated[name] === undefined ? 'en' : pageLocale();
    const text =
      typeof message === 'string' ? message : (message[new Intl.PluralRules(locale).select(count)] ?? message.other);
    return text.replace(/\{(count|query)\}/g, (_, slot) => (slot === 'query' ? query : count.toLocaleString(locale)));
  };
}

function readMessages(json: string): Partial<Record<MessageName, Message>> {
  const complain = (fault: string): void => console.error(`Skerry: data-messages ${fault}`);
  const messages: Record<string, Message> = {};
  try {
    for (const [name, message] of Object.entries(JSON.parse(json))) {
      if (!Object.hasOwn(ENGLISH, name))
        complain(`has "${name}", which is none of ${Object.keys(ENGLISH).join(', ')}.`);
      else if (isMessage(message)) messages[name] = message;
      else complain(`needs for "${name}" a text, or plural forms that include "other".`);
    }
  } catch (error) {
    complain(`is not a JSON object. ${error}`);
  }
  return messages;
}

function isMessage(value: unknown): value is Message {
  const forms = typeof value === 'string' ? { other: value } : Object(value);
  return 'other' in forms && Object.values(forms).every((form) => typeof form === 'string' && form !== '');
}

function pageLocale(): string | undefined {
  try {
    return Intl.getCanonicalLocales(document.documentElement.lang.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}
