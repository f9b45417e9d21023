/** Snowball 2.0's Danish. The library's version undoubles no digits, so it would change stored tokens. */
import { lazy } from '../../../base/lazy.ts';
import { after, applySteps, type Rule, regionAfter, remove, replaceBy, Suffixes } from './suffixes.ts';

const steps = lazy(() => {
  const pairs = new Suffixes({ 'gd gt': replaceBy('g'), dt: replaceBy('d'), kt: replaceBy('k') });
  const inflections = new Suffixes({
    [`hed ethed ered e erede ende erende ene erne ere en heden eren er heder erer heds es endes erendes enes ernes eres
      ens hedens erens ers ets erets et eret`]: remove,
    s: after(/[abcdfghjklmnoprtvyzå]$/),
  });
  const derivations = new Suffixes<Rule>({
    'ig lig elig els': (stem, regions) => applySteps([pairs], stem, regions, regions.r1),
    løst: replaceBy('løs'),
  });
  return { inflections, pairs, derivations };
});

export function stemDanish(word: string): string {
  const { inflections, pairs, derivations } = steps();
  const r1 = Math.max(3, regionAfter(word, 'aeiouyæåø'));
  const regions = { rv: r1, r1, r2: r1 };
  const positive = applySteps([inflections, pairs], word, regions, r1).replace(/igst$/, 'ig');
  const stem = applySteps([derivations], positive, regions, r1);
  return stem.length > r1 && /([^aeiouyæåø])\1$/.test(stem) ? stem.slice(0, -1) : stem;
}
