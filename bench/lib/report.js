// What a benchmark prints: the rows of a table, and a last line of JSON, which bench/main.js holds against its targets.

export const row = (label, ...cells) =>
  console.log(label.padEnd(14) + cells.map((cell) => String(cell).padStart(12)).join(''));

const threeDigits = (value) => value.toPrecision(3);
export const threeDecimals = (value) => value.toFixed(3);

export const printResult = (result, round = threeDigits) =>
  console.log(JSON.stringify(result, (_, value) => (typeof value === 'number' ? Number(round(value)) : value)));
