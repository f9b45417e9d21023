/** The geometry of railroad diagrams, which knows nothing of patterns. */
import { type Child, svg } from '../../common/dom.ts';

/** A drawing that the line enters at (0, 0) and leaves at (width, 0). */
export interface Track {
  readonly width: number;
  readonly above: number;
  readonly below: number;
  readonly drawing: Child;
}

const BEND = 10;
const GAP = 8;
const BOX_HEIGHT = 30;
const CAPTION_HEIGHT = 16;
/** As in the style sheet. */
const FONTS = { box: '13px', caption: '11px' };

const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;

function textWidth(text: string, size: string): number {
  ruler.font = `${size} ${getComputedStyle(document.documentElement).getPropertyValue('--mono')}`;
  return Math.ceil(ruler.measureText(text).width);
}

const rail = (d: string): SVGElement => svg('path', { class: 'rail', d });
const placed = ({ drawing }: Track, x: number, y: number): SVGElement =>
  svg('g', { transform: `translate(${x} ${y})` }, drawing);

/** In the middle of `width`, with rails to both ends. */
function centred(track: Track, x: number, y: number, width: number): Child {
  const left = x + (width - track.width) / 2;
  return [rail(`M${x} ${y}H${left}M${left + track.width} ${y}H${x + width}`), placed(track, left, y)];
}

export const STRAIGHT: Track = { width: 0, above: 0, below: 0, drawing: undefined };

export function box(label: string, kind: string): Track {
  const [width, half] = [Math.max(textWidth(label, FONTS.box) + 20, BOX_HEIGHT), BOX_HEIGHT / 2];
  const outline = svg('rect', {
    class: `box ${kind}`,
    y: -half,
    width,
    height: BOX_HEIGHT,
    rx: kind === 'literal' ? 6 : half,
  });
  return { width, above: half, below: half, drawing: [outline, svg('text', { x: width / 2, y: 4.5 }, label)] };
}

export function series(tracks: readonly Track[]): Track {
  let x = 0;
  const drawing = tracks.map((track) => {
    const start = x;
    x += track.width + GAP;
    return [start > 0 && rail(`M${start - GAP} 0H${start}`), placed(track, start, 0)];
  });
  const most = (side: 'above' | 'below'): number => Math.max(...tracks.map((track) => track[side]));
  return { width: x - GAP, above: most('above'), below: most('below'), drawing };
}

/** Branches one below another. The one at `main` is on the line. */
export function branches(tracks: readonly Track[], main = 0): Track {
  const inner = Math.max(...tracks.map(({ width }) => width));
  const width = inner + 4 * BEND;
  const levels = [0];
  for (let at = 1; at < tracks.length; at++) {
    levels.push(levels[at - 1] + Math.max(tracks[at - 1].below + GAP / 2 + tracks[at].above, 2 * BEND));
  }
  const ys = levels.map((level) => level - levels[main]);
  const drawing = tracks.map((track, at) => {
    const y = ys[at];
    const turn = Math.sign(y) * BEND;
    const fork = (x: number, out: number): string =>
      `M${x} 0q${out} 0 ${out} ${turn}V${y - turn}q0 ${turn} ${out} ${turn}`;
    return [rail(fork(0, BEND) + fork(width, -BEND)), centred(track, 2 * BEND, y, inner)];
  });
  const last = tracks.length - 1;
  return { width, above: tracks[0].above - ys[0], below: ys[last] + tracks[last].below, drawing };
}

/** With a way back from its end to its start. */
export function loop(track: Track): Track {
  const width = track.width + 2 * BEND;
  const y = Math.max(track.below + GAP / 2, 2 * BEND);
  const side = (x: number, out: number): string =>
    `M${x} 0q${out} 0 ${out} ${BEND}V${y - BEND}q0 ${BEND} ${-out} ${BEND}`;
  const back = `${side(BEND, -BEND)}H${width - BEND}${side(width - BEND, BEND)}M${width / 2 + 2} ${y - 4}l-5 4 5 4`;
  return { width, above: track.above, below: y + 3, drawing: [rail(back), centred(track, 0, 0, width)] };
}

export function captioned(track: Track, caption: string, kind = ''): Track {
  const width = Math.max(track.width, textWidth(caption, FONTS.caption));
  const below = track.below + CAPTION_HEIGHT;
  const text = svg('text', { class: `caption ${kind}`, x: width / 2, y: below - 3 }, caption);
  return { width, above: track.above, below, drawing: [centred(track, 0, 0, width), text] };
}

/** With a margin all round, and a rectangle behind it that has these attributes. */
export function framed(track: Track, margin: number, frame: Parameters<typeof svg>[1]): Track {
  const [width, above, below] = [track.width + 2 * margin, track.above + margin, track.below + margin];
  const rectangle = svg('rect', { ...frame, y: -above, width, height: above + below, rx: 9 });
  return { width, above, below, drawing: [rectangle, centred(track, 0, 0, width)] };
}

/** The finished picture, from a dot to a dot. */
export function picture(track: Track): SVGElement {
  const margin = 6;
  const line = track.width + 4 * BEND;
  const [width, height] = [line + 2 * margin, track.above + track.below + 2 * margin];
  const ends = [0, line].map((cx) => svg('circle', { cx, r: 4.5 }));
  const viewBox = `${-margin} ${-track.above - margin} ${width} ${height}`;
  return svg(
    'svg',
    { width, height, viewBox, role: 'group', 'aria-label': 'Railroad diagram' },
    centred(track, 0, 0, line),
    ends,
  );
}
