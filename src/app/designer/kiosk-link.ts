import { workspace } from '../workspace.ts';
import { BUILT_IN_EDITION } from '../templates/built-in.ts';
import type { Template } from '../templates/template.ts';

/** The address of a kiosk that prints this template on the printer in use. */
export function kioskLink({ name }: Template, isBuiltIn: boolean): string {
  const query = new URLSearchParams({ kiosk: name, printer: workspace.name });
  if (isBuiltIn) query.set('edition', BUILT_IN_EDITION);
  return new URL(`?${query}`, location.href).href;
}
