/** The Catalan algorithm of Snowball (https://snowballstem.org/algorithms/catalan/stemmer.html). */
import { lazy } from '../../../base/lazy.ts';
import {
  CATALAN_PRONOUNS,
  CATALAN_RESIDUAL_SUFFIXES,
  CATALAN_STANDARD_SUFFIXES,
  CATALAN_VERB_SUFFIXES,
} from '../data/snowball-suffixes.ts';
import { applyStep, regionsOf, replaceBy, Suffixes, translate, within } from './suffixes.ts';

const steps = lazy(() => ({
  pronoun: new Suffixes({ [CATALAN_PRONOUNS]: within('r1') }),
  standard: new Suffixes({
    [CATALAN_STANDARD_SUFFIXES]: within('r1'),
    'ada ades acions': within('r2'),
    'logi logia logía logis logies logíes lógica lógics lógiques': within('r2', replaceBy('log')),
    'ic ica ics iques': within('r2', replaceBy('ic')),
    'quíssim quíssima quíssims quíssimes': within('r1', replaceBy('c')),
  }),
  verb: new Suffixes({ [CATALAN_VERB_SUFFIXES]: within('r1'), ando: within('r2') }),
  residual: new Suffixes({ [CATALAN_RESIDUAL_SUFFIXES]: within('r1'), iqu: within('r1', replaceBy('ic')) }),
}));

export function stemCatalan(input: string): string {
  const { pronoun, standard, verb, residual } = steps();
  const regions = regionsOf(input, 'aeiouáàéèíïóòúü');
  const word = applyStep(pronoun, input, regions) ?? input;
  const stem = applyStep(standard, word, regions) ?? applyStep(verb, word, regions) ?? word;
  return translate(applyStep(residual, stem, regions) ?? stem, 'àáèéìíïòóúü·', 'aaeeiiioouu.');
}
