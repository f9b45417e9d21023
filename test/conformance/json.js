// JSON.parse rounds 9007199254740993 and forgets that 1.0 is not 1; a search server notices both.
// Such numbers are carried as {$number: "text"} and written back unchanged.

/** In an expectation, says that the key must not be there. */
export const ABSENT = '$absent';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
export const losesSpelling = (text) => String(Number(text)) !== text;
export const losesDigits = (text) => /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text));

export function parseJson(text, mustKeep) {
  const wrap = (token) => (token[0] !== '"' && mustKeep(token) ? `{"$number":"${token}"}` : token);
  return JSON.parse(text.replace(STRING_OR_NUMBER, wrap));
}

export const toJson = (value) => JSON.stringify(value).replace(/\{"\$number":"([^"]+)"\}/g, '$1');
export const isNumber = (value) => typeof value === 'number' || value?.$number !== undefined;
export const isObject = (value) =>
  value !== null && typeof value === 'object' && !Array.isArray(value) && !isNumber(value);
export const isHitList = (value) => isObject(value) && Array.isArray(value.hits);
