/** From Georgios Ntais, "Development of a Stemmer for the Greek Language". It expects Greek `lowercase` before it. */
import { lazy } from '../../../base/lazy.ts';
import { STEMS_THAT_KEEP } from '../data/greek-stems.ts';
import { type Stemmer, Suffixes, suffixRemover } from './suffixes.ts';

const IRREGULAR_NOUN =
  /(?:(?:(?<=καθεστ)ω|(?<=γεγον)ο|(?<=κρε|[πτ]ερ)α|(?<=φω))(?:σ|τα|τοσ|των)|(?<=τατο|σκα|ολο|φα|σο)γι(?:α|ου|ων))$/;

/** Lucene takes these for suffixes even where they are the whole word. */
const BARE_SUFFIX = /^(?:ουντ|ηθηκ|οντ|ουσ|ησ|οτ|ηκ)ανε$/;

const VOWELS = 'α ε η ι ο υ ω';
const VOWELS_BUT_UPSILON = 'α ε η ι ο ω';

/** Puts `part` of the suffix back on the `stems`, and on any that has one of the `endings`. */
function keeping(part: string, { stems = '', endings = '' }): Stemmer {
  const whole = new Set(stems.split(/\s/));
  const ends = new Suffixes({ [endings]: true });
  return (stem) => (whole.has(stem) || ends.find(stem) ? stem + part : stem);
}

const remove: Stemmer = (stem) => stem;

function rules(): Record<string, Stemmer>[] {
  const stems = STEMS_THAT_KEEP;
  const keepAg = keeping('αγ', { stems: stems.αγα, endings: 'οφ πελ χορτ λλ σφ ρπ φρ πρ λοχ σμην' });
  const endingsBeforeEte = `${VOWELS_BUT_UPSILON} οδ αιρ φορ ταθ διαθ σχ ενδ ευρ τιθ υπερθ ραθ ενθ ροθ σθ πυρ αιν συνδ
    συν συνθ χωρ πον βρ καθ ευθ εκθ νετ ρον αρκ βαρ βολ ωφελ`;
  const endingsBeforeOusa = `${VOWELS} ποδαρ βλεπ πανταχ φρυδ μαντιλ μαλλ κυματ λαχ ληγ φαγ ομ πρωτ`;
  return [
    {
      'αδεσ αδων': (stem) => (/(?:οκ|μαμ|μαν|μπαμπ|πατερ|γιαγι|νταντ|κυρ|θει|πεθερ)$/.test(stem) ? stem : `${stem}αδ`),
    },
    { 'εδεσ εδων': keeping('εδ', { endings: 'οπ ιπ εμπ υπ γηπ δαπ κρασπ μιλ' }) },
    { 'ουδεσ ουδων': keeping('ουδ', { endings: 'αρκ καλιακ πεταλ λιχ πλεξ σκ σ φλ φρ βελ λουλ χν σπ τραγ φε' }) },
    { 'εωσ εων': keeping('ε', { stems: stems.εωσ }) },
    { 'ια ιου ιων': keeping('ι', { endings: VOWELS }) },
    { 'ικα ικο ικου ικων': keeping('ικ', { stems: stems.ικα, endings: VOWELS }) },
    { 'ηθηκαμε ουσαμε αγαμε ησαμε ηκαμε': remove },
    { αμε: keeping('αμ', { stems: `αγ ${stems.αμε}` }) },
    {
      'ιουντανε ιοντανε ουντανε ηθηκανε ιοτανε οντανε ουσανε αγανε ησανε οτανε ηκανε': keeping('αγαν', {
        stems: 'τρ τσ',
      }),
    },
    { ανε: keeping('αν', { stems: stems.ανε, endings: VOWELS_BUT_UPSILON }) },
    { ησετε: remove },
    { ετε: keeping('ετ', { stems: stems.ετε, endings: endingsBeforeEte }) },
    { 'οντασ ωντασ': (stem) => (stem === 'αρχ' ? 'αρχοντ' : stem.replace(/κρε$/, 'κρεωντ')) },
    { ομαστε: keeping('ομαστ', { stems: 'ον' }) },
    { ιεστε: keeping('ιεστ', { stems: stems.ιεστε }) },
    { εστε: keeping('εστ', { stems: stems.εστε }) },
    { 'ηθηκεσ ηθηκα ηθηκε': remove },
    { 'ηκεσ ηκα ηκε': keeping('ηκ', { stems: stems.ηκα, endings: 'σκωλ σκουλ ναρθ σφ οθ πιθ' }) },
    { 'ουσεσ ουσα ουσε': keeping('ουσ', { stems: stems.ουσα, endings: endingsBeforeOusa }) },
    { 'αγεσ αγα αγε': (stem) => (/^(?:ψοφ|ναυλοχ)$|κολλ$/.test(stem) ? stem : keepAg(stem)) },
    { 'ησου ησε ησα': keeping('ησ', { stems: stems.ησα }) },
    { ηστε: keeping('ηστ', { stems: stems.ηστε }) },
    { 'ησουνε ηθουνε ουνε': keeping('ουν', { stems: stems.ουνε }) },
    { 'ησουμε ηθουμε ουμε': keeping('ουμ', { stems: stems.ουμε }) },
    { 'ματων ματοσ ματα': (stem) => `${stem}μα` },
  ];
}

const steps = lazy(() => rules().map((groups) => new Suffixes(groups)));

const removeCommonSuffix = suffixRemover(
  1,
  `ιοντουσαν ιομασταν ιοσασταν ιουμαστε οντουσαν ιεμαστε ιεσαστε ιομουνα ιοσαστε ιοσουνα ιουνται ιουνταν ηθηκατε ομασταν
  οσασταν ουμαστε ιομουν ιονταν ιοσουν ηθειτε ηθηκαν ομουνα οσαστε οσουνα ουνται ουνταν ουσατε αγατε ιεμαι ιεται ιεσαι
  ιοταν ιουμα ηθεισ ηθουν ηκατε ησατε ησουν ομουν ονται ονταν οσουν ουμαι ουσαν αγαν αμαι ασαι αται ειτε εσαι εται ηδεσ
  ηδων ηθει ηκαν ησαν ησει ησεσ ομαι οταν αει εισ ηθω ησω ουν ουσ αν ασ αω ει εσ ησ οι οσ ου υσ ων ${VOWELS}`,
);

export function stemGreek(word: string): string {
  if (word.length < 4) return word;
  let stem = word.replace(IRREGULAR_NOUN, '').replace(BARE_SUFFIX, '');
  for (const step of steps()) {
    const found = step.find(stem, 1);
    if (found) stem = found.value(found.stem);
  }
  if (stem.length === word.length) stem = removeCommonSuffix(stem);
  return stem.replace(/(?:εσ|[ουω])τ(?:ερ|ατ)$/, '');
}
