/** Keeps a popover beside its field and on the screen. */

const MARGIN = 8;
const GAP = 6;
const LEAST_WIDTH = 560;
const GREATEST_HEIGHT = 640;
/** With this much room below the field, the popover stays there even if there is more above. */
const ENOUGH_HEIGHT = 280;

/** Follows scrolling and resizing until `signal` aborts. */
export function keepBeside(field: HTMLElement, popover: HTMLElement, signal: AbortSignal): void {
  const update = (): void => place(field.getBoundingClientRect(), popover);
  for (const target of [window, visualViewport]) {
    for (const type of ['scroll', 'resize']) target?.addEventListener(type, update, { capture: true, signal });
  }
  update();
}

/** Within the visual viewport, which is what a phone's keyboard leaves of the screen. */
function place(field: DOMRect, popover: HTMLElement): void {
  if (!visualViewport) return;
  const { offsetLeft, offsetTop, width: screenWidth, height: screenHeight } = visualViewport;
  const width = Math.min(Math.max(field.width, LEAST_WIDTH), screenWidth - 2 * MARGIN);
  // It lines up with the field's edge that is nearer to the side of the screen.
  const isOnLeft = field.left + field.width / 2 < offsetLeft + screenWidth / 2;
  const aligned = isOnLeft ? field.left : field.right - width;
  const left = Math.max(offsetLeft + MARGIN, Math.min(aligned, offsetLeft + screenWidth - MARGIN - width));
  const above = field.top - offsetTop - GAP - MARGIN;
  const below = offsetTop + screenHeight - field.bottom - GAP - MARGIN;
  const isAbove = below < ENOUGH_HEIGHT && above > below;
  Object.assign(popover.style, {
    left: `${left}px`,
    top: `${isAbove ? field.top - GAP : field.bottom + GAP}px`,
    translate: isAbove ? '0 -100%' : '',
    width: `${width}px`,
    maxHeight: `${Math.min(isAbove ? above : below, GREATEST_HEIGHT)}px`,
  });
}
