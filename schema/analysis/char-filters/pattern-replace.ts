import { COST } from '../../../base/costs.ts';
import type { CharFilter } from '../components/components.ts';
import { EditedText } from '../components/edited-text.ts';
import type { Options } from '../components/options.ts';
import { JavaPattern } from '../java-regex/java-pattern.ts';

/** Also serves the token filter of the same name, which alone has the option `all`. */
export function patternReplaceFilter(options: Options, replacesAll = true): CharFilter {
  const pattern = JavaPattern.fromOptions(options);
  const template = options.string('replacement') ?? '';
  const replacement = pattern.replacement(template);
  return {
    normalizes: true,
    apply(text, meter) {
      const edited = new EditedText(text);
      for (const match = pattern.matcher(text, meter); match.find(); ) {
        // A template may repeat the match as often as it has characters, and each added character gets an offset.
        meter.spend(COST.jsonObject + template.length * (COST.seek + (match.end() - match.start()) * COST.filledItem));
        const added = replacement(match);
        meter.spend(added.length * COST.seek);
        edited.replace(match.start(), match.end(), added);
        if (!replacesAll) break;
      }
      return edited;
    },
  };
}
