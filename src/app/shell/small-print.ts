import { html, type TemplateResult } from 'lit';
import { APP_LANGUAGES } from '../../messages/catalogues.ts';
import { appLanguage, switchLanguage, t } from '../language.ts';
import { selectField } from '../ui/fields.ts';

/** Each language is named in itself, so that a person can find theirs in an app that they cannot read. */
function ownNameOf(language: string): string {
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}

/** The choice of language, and the licences of all that the app bundles. */
export function smallPrint(): TemplateResult {
  const choices = APP_LANGUAGES.map((language) => [language, ownNameOf(language)] as const);
  return html`<div class="small-print">
    ${selectField(t('Language'), choices, appLanguage, switchLanguage)}
    <a class="hint" href="THIRD-PARTY-NOTICES.txt">${t('Licences')}</a>
  </div>`;
}
