const letters = (row) => [...row].map((letter) => `Key${letter}`);
const CODES = [
  ...[...'1234567890'].map((digit) => `Digit${digit}`),
  ...['Minus', 'Equal', ...letters('QWERTYUIOP'), 'BracketLeft'],
  ...[...letters('ASDFGHJKL'), 'Semicolon', 'Quote'],
  ...[...letters('ZXCVBNM'), 'Comma', 'Period', 'Slash', 'Space'],
];

/** What the keys in `CODES` type, and then what they type with Shift. */
export const LAYOUTS = {
  us: ["1234567890-=qwertyuiop[asdfghjkl;'zxcvbnm,./ ", '!@#$%^&*()_+QWERTYUIOP{ASDFGHJKL:"ZXCVBNM<>? '],
  french: ['&é"\'(-è_çà)=azertyuiop^qsdfghjklmùwxcvbn,;:! ', '1234567890°+AZERTYUIOP¨QSDFGHJKLM%WXCVBN?./§ '],
  german: ['1234567890ß´qwertzuiopüasdfghjklöäyxcvbnm,.- ', '!"§$%&/()=?`QWERTZUIOPÜASDFGHJKLÖÄYXCVBNM;:_ '],
  czech: ['+ěščřžýáíé=´qwertzuiopúasdfghjklů§yxcvbnm,.- ', '1234567890%ˇQWERTZUIOP/ASDFGHJKL"!YXCVBNM?:_ '],
};

/** The keys that a scanner presses for a text, with what the computer makes of them. Undefined if it has no such keys. */
export function keysFor(text, scannerLayout, computerLayout) {
  const keys = [...text].map((character) => {
    const level = LAYOUTS[scannerLayout].findIndex((row) => row.includes(character));
    const index = LAYOUTS[scannerLayout][level]?.indexOf(character);
    return { character: LAYOUTS[computerLayout][level]?.[index], code: CODES[index], shift: level === 1 };
  });
  return keys.every(({ code }) => code) ? keys : undefined;
}
