import { slug as githubSlug } from 'github-slugger';
import { MARKDOWN } from '../../../files/file-kinds.ts';
import { githubAnchors } from '../markup/anchors.ts';
import { DRAFT, type Generator, NOT_A_PAGE, PARTIAL } from './generator.ts';
import { addressOf, within, withoutExtension } from './paths.ts';
import { isDraft } from './unlisted.ts';

const CONFIGS = ['mjs', 'js', 'ts', 'mts'].map((extension) => `astro.config.${extension}`);

export const starlight: Generator = {
  name: 'Starlight',
  files: CONFIGS,
  open(config, project) {
    if (!CONFIGS.some((file) => project.read(file).includes('@astrojs/starlight'))) return undefined;
    const source = `${config.at('srcDir').text ?? 'src'}/content/docs`;
    // Of the integrations, Starlight is the one with a title. A call without options, such as `react()`, is computed.
    const integrations = config.at('integrations').items.filter(({ isComputed }) => !isComputed);
    const options = integrations.find((one) => one.at('title').isSet && one.at('locales').isSet);
    const locales = new Map(options?.at('locales').entries);
    const isFile = config.at('build').at('format').text === 'file';
    const ending = isFile ? '.html' : config.at('trailingSlash').text === 'never' ? '' : '/';
    return {
      sources: [source],
      base: config.at('base').text,
      dialect: {
        anchors: githubAnchors,
        ownAnchor: undefined,
        // Two hyphens become a dash, which an anchor lacks.
        beforeAnchor: (prose) => prose.replace(/(?<!-)--(?!-)/g, ''),
      },
      place({ path: written, matter }) {
        const path = within(source, written);
        if (path === undefined || !MARKDOWN.test(path)) return NOT_A_PAGE;
        if (/(^|\/)_[^/]*$/.test(path)) return PARTIAL;
        if (isDraft(matter)) return DRAFT;
        const steps = withoutExtension(path).split('/');
        const slug = matter.at('slug').text ?? steps.map((step) => githubSlug(step)).join('/');
        const stem = slug.replace(/(^|\/)index$/, '');
        const locale = locales.has(steps[0]) ? steps[0] : undefined;
        const lang = locales.get(locale ?? 'root')?.at('lang').text ?? locale;
        return { address: stem === '' ? '' : addressOf(stem + ending), lang };
      },
    };
  },
};
