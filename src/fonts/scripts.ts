/**
 * The scripts that have a Noto font of their own, by Fontsource's name for each. The number is the height in ems that
 * the tops of its letters share, read from a typical letter of the regular weight.
 */
export const SCRIPT_TOP_LINES = {
  devanagari: 0.622,
  bengali: 0.622,
  gurmukhi: 0.622,
  gujarati: 0.603,
  oriya: 0.666,
  tamil: 0.554,
  telugu: 0.5,
  kannada: 0.565,
  malayalam: 0.554,
  sinhala: 0.612,
  thaana: 0.418,
  tibetan: 0.678,
  'ol-chiki': 0.725,
  'meetei-mayek': 0.659,
  lao: 0.548,
  khmer: 0.586,
  myanmar: 0.546,
  ethiopic: 0.724,
  armenian: 0.502,
  georgian: 0.536,
  nko: 0.714,
  adlam: 0.644,
} as const;

export const SCRIPTS = Object.keys(SCRIPT_TOP_LINES);
/** N'Ko has no bold, and that of Tibetan would add 250 kB to the package. */
export const SCRIPTS_WITHOUT_BOLD = ['nko', 'tibetan'];
