import type { Link } from '../../internal/printers.ts';
import { invalid } from '../../model/error.ts';
import { workspace } from '../workspace.ts';

/** The link to the printer in use, for questions that only the tab that holds it can ask. */
export function ownLink(): Link {
  const { link, isStarting } = workspace.spooled;
  if (link?.isClaimed) return link;
  if (isStarting || workspace.printer.state === 'connecting') {
    invalid('The printer is still connecting. Try again in a moment.');
  }
  return invalid(
    link ? 'Another tab is using this printer. Close that tab, and try again.' : 'Pair this printer first.',
  );
}
