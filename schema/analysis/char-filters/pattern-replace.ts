import type { CharFilter } from '../components/components.ts';
import { EditedText } from '../components/edited-text.ts';
import type { Options } from '../components/options.ts';
import { JavaPattern } from '../java-regex/java-pattern.ts';

export function patternReplaceFilter(options: Options, replacesAll = true): CharFilter {
  const pattern = JavaPattern.fromOptions(options);
  const replacement = pattern.replacement(options.string('replacement') ?? '');
  return {
    normalizes: true,
    apply(text, meter) {
      const edited = new EditedText(text);
      for (const match = pattern.matcher(text, meter); match.find(); ) {
        edited.replace(match.start(), match.end(), replacement(match));
        if (!replacesAll) break;
      }
      return edited;
    },
  };
}
