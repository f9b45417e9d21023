/** The language or the version to search: as the tag fixes it, or the visitor chose it, or else the page's own. */
import type { Hit } from '../common/api.ts';
import { fill, html } from '../common/dom.ts';
import { type Choice, RULES } from './choices.ts';
import type { Dimension, Editions } from './editions.ts';
import type { Say } from './messages.ts';
import type { Filter } from './request.ts';

const LABELS = {
  lang: { name: 'language', all: 'allLanguages' },
  version: { name: 'version', all: 'allVersions' },
} as const;

export class FilterMenu {
  readonly element: HTMLSelectElement;
  /** The visitor's choice, in which the empty string is all. */
  private picked: string | undefined;
  private choices: readonly Choice[] = [];

  constructor(
    private readonly dimension: Dimension,
    private readonly settings: DOMStringMap,
    private readonly say: Say,
    onChange: () => void,
  ) {
    const change = (): void => {
      this.picked = this.element.value;
      onChange();
    };
    this.element = html('select', { part: 'filter', hidden: true, change });
  }

  /** Whether the visitor could see more by choosing all. */
  get isNarrowing(): boolean {
    return !this.element.hidden && this.element.value !== '';
  }

  chooseAll(): void {
    this.picked = '';
  }

  /** Tells a hit's edition, where results of several are mixed. */
  labelsOf({ _source }: Hit): string[] {
    if (this.element.hidden || this.isNarrowing) return [];
    const own = [_source?.[this.dimension] ?? []].flat().map(String);
    return this.choices.filter(({ values }) => values.some((value) => own.includes(value))).map(({ label }) => label);
  }

  /** Brings the menu up to date, and gives its filter. A single-page site may have changed edition since the last call. */
  update(editions: Editions): Filter[] {
    const { dimension, element, say } = this;
    const { field = dimension, values = [] } = editions[dimension] ?? {};
    const rules = RULES[dimension];
    const fixed = this.settings[dimension];
    const own = fixed ?? this.picked;
    const wanted = (own === undefined ? rules.ofPage() : [own]).map((value) => value.trim()).filter(Boolean);
    this.choices = rules.list(values.filter(Boolean));
    const chosen = wanted.map((value) => rules.closest(this.choices, value)).find(Boolean);

    element.hidden = fixed !== undefined || this.choices.length < 2;
    element.ariaLabel = say(LABELS[dimension].name);
    const option = (choice: Choice): HTMLElement =>
      html('option', { value: choice.values[0], selected: choice === chosen }, choice.label);
    fill(
      element,
      html('option', { value: '' }, say(LABELS[dimension].all)),
      !element.hidden && this.choices.map(option),
    );

    if (chosen) return this.choices.length > 1 ? [{ field, values: chosen.values }] : [];
    if (!fixed) return [];
    if (values.length > 0) console.warn(`Skerry: data-${dimension} is "${fixed}", but the index has ${values}.`);
    return [{ field, values: [fixed] }];
  }
}
