import { svg } from '../common/dom.ts';

const PATHS = {
  lens: 'M13.5 13.5 18 18M15.5 9a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0z',
  spinner: 'M17 10a7 7 0 1 1-7-7',
  page: 'M11.5 2.5H6A1.5 1.5 0 0 0 4.5 4v12A1.5 1.5 0 0 0 6 17.5h8a1.5 1.5 0 0 0 1.5-1.5V6.5zM11 3v4h4M7.5 10.5h5m-5 3h5',
  section: 'M8.5 4l-2 12m7-12-2 12M4.5 8h12m-13 4h12',
  unfold: 'M6 8l4 4 4-4',
};

export const icon = (name: keyof typeof PATHS): SVGElement =>
  svg('svg', { class: `${name}-icon`, viewBox: '0 0 20 20', 'aria-hidden': 'true' }, svg('path', { d: PATHS[name] }));
