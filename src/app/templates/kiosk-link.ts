import { LANGUAGE_PARAMETER } from '../language.ts';
import { workspace } from '../workspace.ts';
import { EDITIONS } from './built-in.ts';
import { library } from './library.ts';
import { isSameTemplate, type Template } from './template.ts';

/** The address of a kiosk that prints this template on the printer in use. There is none while it has unsaved changes. */
export function kioskLink(template: Template): string | undefined {
  const name = library.named(template.name)?.name ?? template.builtInName ?? template.name;
  const found = EDITIONS.map((edition) => ({ edition, linked: library.linked(name, edition) })).find(
    ({ linked }) => linked && isSameTemplate(linked, template),
  );
  if (!found) return undefined;
  const query = new URLSearchParams({ kiosk: name, printer: workspace.name });
  if (found.edition && found.linked?.builtInName) query.set('edition', found.edition);
  // A built-in template's words and currency follow the language, so one that only the address holds must go along.
  const language = new URLSearchParams(location.search).get(LANGUAGE_PARAMETER);
  if (language) query.set(LANGUAGE_PARAMETER, language);
  return new URL(`?${query}`, location.href).href;
}
