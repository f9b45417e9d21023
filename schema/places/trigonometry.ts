/**
 * Two functions by Lucene's method, which it has from Jeff Hain's Jafama: four terms of Taylor's series, from the nearest
 * of some fixed steps. A short distance is made of the last few bits of a cosine, and the last bit of an arcsine decides
 * which distances tie. So `Math`'s own would give other answers.
 */
import { lazy } from '../../base/lazy.ts';

const STEPS = 2048;
/** A quarter turn in two parts. The first has so few digits that its multiples are exact. */
const [QUARTER, QUARTER_REST] = [1.5707963267341256, 6.077100506506192e-11];
const STEP = (4 * QUARTER) / STEPS;
const STEP_REST = (4 * QUARTER_REST) / STEPS;
const LAST_EXACT_STEP = 2 ** 22;
const STEPS_PER_RADIAN = 1 / (STEP + STEP_REST);

/** Each step's cosine, and then its sine. */
const table = lazy(() => {
  const values = new Float64Array(2 * STEPS);
  for (let step = 0; step < STEPS; step++) {
    const angle = step * STEP + step * STEP_REST;
    const pair = [Math.cos(angle), Math.sin(angle)];
    values.set(step % (STEPS / 4) === 0 ? pair.map(Math.round) : pair, 2 * step);
  }
  return values;
});

export function cosine(radians: number): number {
  const angle = Math.abs(radians);
  const step = Math.floor(angle * STEPS_PER_RADIAN + 0.5);
  if (step > LAST_EXACT_STEP) return Math.cos(angle);
  const rest = angle - step * STEP - step * STEP_REST;
  const values = table();
  const cos = values[2 * (step & (STEPS - 1))];
  const sin = values[2 * (step & (STEPS - 1)) + 1];
  return cos + rest * (-sin + rest * (-cos / 2 + rest * (sin * (1 / 6) + rest * cos * (1 / 24))));
}

/** The sine of 73 degrees. Past it the series converges too slowly. */
const LAST_SERIES_SINE = 0.9563047559630354;
const SINE_STEP = LAST_SERIES_SINE / 8192;

/** Of a sine from 0 to 1. */
export function arcsine(sine: number): number {
  if (sine > LAST_SERIES_SINE) return Math.asin(sine);
  const x = Math.floor(sine * (1 / SINE_STEP) + 0.5) * SINE_STEP;
  const rest = sine - x;
  const inverse = 1 / (1 - x * x);
  const first = Math.sqrt(inverse);
  const second = (x * (first * inverse)) / 2;
  const third = (1 + 2 * x * x) * (first * inverse * inverse) * (1 / 6);
  const fourth = (5 + 2 * x * (2 + x * (5 - 2 * x))) * (first * inverse * inverse * inverse) * (1 / 24);
  return Math.asin(x) + rest * (first + rest * (second + rest * (third + rest * fourth)));
}
