// What a browser would show and we cannot: other documents, films, and what a script would have drawn.

import { msg } from '../../../messages/message.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import type { CapturedElement } from '../captured.ts';
import type { Shown } from '../shown-tree.ts';
import { EMBEDDED } from '../snapshot/tree.ts';

const RUNNING_SCRIPT = 'script:is(:not([type]), [type=""], [type=module i], [type*=script i])';
const BLANK_PICTURE = 'canvas, svg:not(:has(*)), img:is(:not([src]), [src=""]):not([srcset])';
const EMPTY_BOX = ':is(div,span,p,td,section,main,tbody,ul)[id]:not(:has(*))';
/** Marks an element that a script would have filled. */
const UNFILLED = 'data-sato-unfilled';

/** HTML given as text runs no script. This marks the blank pictures, and the empty boxes that a script names. */
export function markUnfilled(page: Document): void {
  const scripts = Array.from(page.querySelectorAll(RUNNING_SCRIPT), ({ textContent }) => textContent);
  const onLoad = page.body.getAttribute('onload');
  if (scripts.length === 0 && !onLoad) return;
  const words = new Set([...scripts, onLoad].join(' ').match(/[\w-]+/g));
  const boxes = [...page.querySelectorAll(EMPTY_BOX)].filter(
    ({ id, textContent }) => words.has(id) && !textContent?.trim(),
  );
  for (const element of [...page.querySelectorAll(BLANK_PICTURE), ...boxes]) element.setAttribute(UNFILLED, '');
  for (const script of page.body.querySelectorAll(RUNNING_SCRIPT)) {
    if (/\bdocument\.write/.test(script.textContent ?? '')) script.parentElement?.setAttribute(UNFILLED, '');
  }
}

export function isLeftOut({ name, attributes }: CapturedElement): boolean {
  return EMBEDDED.test(name) || UNFILLED in attributes;
}

/** Warns of those that would have been seen. Pages keep hidden frames for payments, statistics and printing. */
export function warnOfLeftOut(printed: readonly Shown[], warn: Warn): void {
  for (const { element, isVisible } of printed) {
    if (isVisible && element.hasAttribute(UNFILLED)) {
      const message = msg(
        'The HTML has a blank where a script would draw or write, since no script is run. Show it in a page, and print that element.',
      );
      warn(warning('skipped', message));
    }
    if (!isVisible || !EMBEDDED.test(element.localName)) continue;
    const { clientWidth, clientHeight } = element;
    const message = msg("The HTML's {tag} is left out. Put what it shows into the HTML itself, or use an <img>.", {
      tag: `<${element.localName}>`,
    });
    // An `<object>` or `<embed>` has no size without its file.
    if (Math.min(clientWidth, clientHeight) > 1 || element.matches('object, embed, frameset'))
      warn(warning('skipped', message));
  }
}

/** They had their own names so that the page's rules could hide them. In a job they take no room. */
export function emptyLeftOut(elements: readonly CapturedElement[]): void {
  for (const element of elements) {
    delete element.attributes[UNFILLED];
    if (EMBEDDED.test(element.name)) Object.assign(element, { name: 'span', attributes: {} });
  }
}
