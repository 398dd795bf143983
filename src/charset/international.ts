/** What each set prints at twelve ASCII positions, in the order of the guide's PRN_DI_CHAR_* numbers. */
const USA = '#$@[\\]^`{|}~';
const SETS = [
  USA,
  '#$à°ç§^`éùè¨', // France
  '#$§ÄÖÜ^`äöüß', // Germany
  '£$@[\\]^`{|}~', // UK
  '#$@ÆØÅ^`æøå~', // Denmark I
  '#¤ÉÄÖÅÜéäöåü', // Sweden
  '#$@°\\é^ùàòèì', // Italy
  '₧$@¡Ñ¿^`¨ñ}~', // Spain
  '#$@[¥]^`{|}~', // Japan
  '#¤ÉÆØÅÜéæøåü', // Norway
  '#$ÉÆØÅÜéæøåü', // Denmark II
];
const REPLACEABLE = /[#$@[\\\]^`{|}~]/g;

export const INTERNATIONAL_SET_COUNT = SETS.length;

/** Give it printable text only, or it would replace the bar of an escape sequence too. */
export function applyInternationalSet(text: string, set: number): string {
  const characters = SETS[set] ?? USA;
  if (characters === USA) return text;
  return text.replace(REPLACEABLE, (ascii) => characters.charAt(USA.indexOf(ascii)));
}
