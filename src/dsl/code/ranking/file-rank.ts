/** What a file's path and kind add to the grades of its matches, or take from them. */
import { COST } from '../../../../base/costs.ts';
import { languageOf } from '../../../../base/languages.ts';
import type { Field } from '../../../../schema/fields/field.ts';
import type { DraftPlan } from '../../../plan/plan.ts';
import type { Formula } from '../../../script/script.ts';
import { rescored } from '../../lowering/combine.ts';
import type { Compile, QueryContext } from '../../lowering/query-type.ts';
import { GRADE } from './grades.ts';

interface Files {
  readonly content: Field;
  readonly path: Field;
  /** The query's literals. */
  readonly names: readonly string[];
}

/** Leaves a definition in such a file above any mere use, and a whole word there below a part of one elsewhere. */
const SIDE_FILE = 0.5;
/** What looks like a definition in prose or data is an example at best. */
const NOT_CODE = new Set('asciidoc csv diff html json markdown restructuredtext svg text xml'.split(' '));
/** Such a file is often a template, or a test's expected output, that repeats a definition. */
const UNKNOWN_LANGUAGE = 0.85;
/** Puts the file that was asked for by name above any definition. */
const WHOLE_NAME = 3 * GRADE.definition;
/** For a name that could be a symbol's, such as `Makefile` or `build`: above any use. */
const WHOLE_BARE_NAME = GRADE.word;
const NAMED_AFTER = 6;
const IN_NAME = 0.5;
/** Of two files that are otherwise equal, the one nearer the root is first. */
const PER_FOLDER = 0.0005;

const SIDE_FOLDER =
  /(?:^|\/)(?:_*(?:tests?|mocks?|fixtures|snapshots|generated)_*|specs?|test[-_]?(?:data|suite)|e2e|_?vendor(?:ed)?|node_modules|bower_components|(?:third|3rd)[-_]?party|deps|site-packages)\/|(?:^|\/)dist\/.*\.(?:[cm]?js|css)$/i;
const SIDE_NAME =
  /^(?:tests?[_.]|conftest\.|mock_|zz_)|[._-](?:tests?|unittest|spec|mock|min|bundle|pb|pb2|pb2_grpc|gen|generated|g|designer)\.|[a-z](?:Tests?|Spec)\.|[.-]lock(?:\.\w+)?$|\.map$|^go\.sum$/;

export function rankedFiles(plan: DraftPlan, files: Files, context: QueryContext, compile: Compile): DraftPlan {
  const { content, path } = files;
  if (path.family !== 'keyword' || !path.docValues) return plan;
  const rank = (isGenerated: boolean) => ({ formula: rankFormula(files, isGenerated, context), weight: 1 });
  // A generator's notice is at the top of a file, far from the matches, so the index of words is asked for it.
  const notice = {
    bool: { filter: ['generated', 'do not edit'].map((words) => ({ match_phrase: { [content.name]: words } })) },
  };
  const hasWords = content.family === 'text' && content.searchable && content.layout.positions;
  const functions = hasWords ? [{ ...rank(true), filter: compile(notice) }, rank(false)] : [rank(false)];
  return rescored(plan, context, { functions, scoreMode: 'first', boostMode: 'replace', boostsResult: true });
}

function rankFormula({ path, names }: Files, isGenerated: boolean, context: QueryContext): Formula {
  const wanted = names.map((name) => ({ name: name.toLowerCase(), letters: lettersOf(name) }));
  const mostInProse = GRADE.word * Math.max(1, names.length);
  const nanos = COST.jsonObject + names.length * COST.globMatch;

  function rank(file: string, grades: number): number {
    const fileName = file.slice(file.lastIndexOf('/') + 1);
    const [lowerPath, lowerName] = [`/${file.toLowerCase()}`, fileName.toLowerCase()];
    const stem = lettersOf(fileName.split('.', 1)[0]);
    const language = languageOf(file);
    let score = 1 + (NOT_CODE.has(language ?? '') ? Math.min(grades, mostInProse) : grades);
    for (const { name, letters } of wanted) {
      if (lowerPath.endsWith(`/${name}`)) score += /[./]/.test(name) ? WHOLE_NAME : WHOLE_BARE_NAME;
      else if (letters !== '' && stem === letters) score += NAMED_AFTER;
      else if (lowerName.includes(name)) score += IN_NAME;
    }
    if (isGenerated || SIDE_FOLDER.test(file) || SIDE_NAME.test(fileName)) score *= SIDE_FILE;
    if (language === undefined && grades >= GRADE.declaration) score *= UNKNOWN_LANGUAGE;
    return score / (1 + PER_FOLDER * file.split('/').length);
  }

  return {
    fields: [],
    nanos,
    script: {
      context,
      fields: [path.name],
      nanos,
      run: (row, score) => rank(String(row.stored(path.name)[0] ?? ''), score),
    },
    evaluate: (row) => row.scriptResult(),
  };
}

/** So that `HttpClient` is the name of `http_client.rb`. */
const lettersOf = (name: string): string => name.toLowerCase().replace(/[-_(]/g, '');
