/** The name that a signature defines: `HTTPConnection.putrequest` in `HTTPConnection.putrequest(method, url)`. */
import { type AnyNode, type Element, isTag } from 'domhandler';
import { classesOf, findOutermost, hasClass, hasText, parentOf } from './elements.ts';
import { textOf } from './text.ts';

const IDENTIFIER = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const QUALIFIED = `${IDENTIFIER}(?:(?:\\.|::)${IDENTIFIER})*`;
/** Overloads are told apart by their parameters or by a number. */
const NAME_AS_ANCHOR = new RegExp(`^(${QUALIFIED})(?:\\(.*|-\\d+|-.*-)?$`, 'u');
const CALL = new RegExp(`^${QUALIFIED}(?: (?=\\(\\)))?\\((?!e?s\\)|\\d\\)).*\\)(?:$|\\s*(?:[:→]|->|=>))`, 'u');
const NAME_BEFORE_PARAMETERS = new RegExp(`^(?:[^(]*?[ *&])??(${QUALIFIED})(?:<[^(]*>)? ?\\(`, 'u');
const DECLARATION = /^(pub|fn|func|def|class|static|const|async) \S/;

const SIGNATURE_CLASS = /(^|[-_])(sig|signature|code)($|[-_])/;
const NAME_CLASS = /^(sig-name|descname|def-name|function|fn|fnname)$/;
const QUALIFIER_CLASS = /^(sig-prename|descclassname)$/;

const TYPE_HEADING = new RegExp(
  `^(?:(?:Abstract|Annotation|Enum|Record) )?(?:Class|Interface|Enum|Struct|Trait|Union):? (${QUALIFIED})(?:<.*>)?$`,
  'u',
);

/** Longer text is prose, whatever it looks like. */
const LONGEST_SIGNATURE = 1000;

const isCode = (element: Element): boolean =>
  /^(code|tt|kbd)$/.test(element.name) || hasClass(element, SIGNATURE_CLASS);

function beginsAsCode(node: AnyNode | undefined): boolean {
  return node !== undefined && isTag(node) && (isCode(node) || beginsAsCode(node.children.find(hasText)));
}

function isAllCode(node: AnyNode): boolean {
  if (!isTag(node)) return !hasText(node);
  return isCode(node) || hasClass(node, /label|badge/i) || node.children.every(isAllCode);
}

/** Anchors such as `c.PyList_New` and `method.push` begin with the kind of thing, which is also its class. */
function withoutKind(name: string, element: Element): string {
  const [first, ...rest] = name.split('.');
  const kinds = [element, parentOf(element) ?? element].flatMap(classesOf);
  const isKind = kinds.some((kind) => first === kind || (kind.length > 3 && first.endsWith(kind)));
  return isKind && rest.length > 0 ? rest.join('.') : name;
}

function nameInAnchor(element: Element, text: string, anchor: string | undefined): string | undefined {
  const [, name] = NAME_AS_ANCHOR.exec(anchor ?? '') ?? [];
  const words = text.split(/[^\p{L}\p{N}_$]+/u);
  if (!name || !words.includes(name.split(/[.:]/).at(-1) as string)) return undefined;
  const written = text.split(/[^\p{L}\p{N}_$.:]+/u).find((word) => word.endsWith(`.${name}`));
  return written ?? withoutKind(name, element);
}

/** A command that may be shortened, such as `b(reak)`, has no parameters. Its anchor spells it out. */
function withoutParameters(name: string, anchor: string): string {
  const spelledOut = name.replace(/^(\w+)\((\w+)\)$/, '$1$2');
  return anchor.endsWith(spelledOut) ? spelledOut : (NAME_BEFORE_PARAMETERS.exec(name)?.[1] ?? name);
}

function nameInMarkup(element: Element, anchor: string): string | undefined {
  const names = findOutermost(element, (inner) => hasClass(inner, NAME_CLASS)).map((name) => {
    const { prev } = name;
    return (prev && isTag(prev) && hasClass(prev, QUALIFIER_CLASS) ? textOf(prev) : '') + textOf(name);
  });
  const name = [...new Set(names.map((one) => withoutParameters(one, anchor)))].join(', ');
  return name || undefined;
}

/** For a term of a list or the first cell of a row. Undefined if it is not code. */
export function nameOfTerm(term: Element, text: string, anchor: string): string | undefined {
  if (text.length > LONGEST_SIGNATURE) return nameInMarkup(term, anchor);
  const isSignature = beginsAsCode(term) || CALL.test(text) || DECLARATION.test(text);
  const fromAnchor = nameInAnchor(term, text, anchor);
  if (fromAnchor?.includes('.')) return fromAnchor;
  return (
    nameInMarkup(term, anchor) ?? (isSignature ? (NAME_BEFORE_PARAMETERS.exec(text)?.[1] ?? fromAnchor) : undefined)
  );
}

/** Undefined for a heading that is not a signature or a name. */
export function nameOfHeading(heading: Element, text: string, anchor: string | undefined): string | undefined {
  if (text.length > LONGEST_SIGNATURE) return undefined;
  const fromAnchor = nameInAnchor(heading, text, anchor);
  const isCamelCaseAnchor = /^[a-z]\w*$/.test(text) && anchor === text.toLowerCase();
  if (!/[ (]/.test(text)) return isCamelCaseAnchor ? text : fromAnchor;
  const isSignature = isAllCode(heading) || CALL.test(text);
  if (isSignature && fromAnchor && anchor?.includes('.')) return fromAnchor;
  if (isSignature && /\w(<.*>)?(\(| \(\))/.test(text)) return NAME_BEFORE_PARAMETERS.exec(text)?.[1];
  const declares = DECLARATION.test(text) || (isSignature && /[:=]/.test(text)) || hasClass(heading, /^(doc|tsd)-/);
  return declares ? fromAnchor : undefined;
}

/** What qualifies the members on a page with a heading such as "Class StringUtils" or "Struct std::vec::Vec". */
export function qualifierIn(pageHeading: string): string | undefined {
  const [, type] = TYPE_HEADING.exec(pageHeading) ?? [];
  return type && type + (type.includes('::') || /^(Struct|Trait)/.test(pageHeading) ? '::' : '.');
}
