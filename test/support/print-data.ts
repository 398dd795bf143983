import fc from 'fast-check';

const join = (pieces) => pieces.join('');
const ESCAPE_NAMES = 'P fP sP sL B tL bL lF uF rF R dL fT bC uC iC rC rvC sC C hC vC fC cA rA lA N zZ'.split(' ');

export const GRAPHEMES = ['a', 'é', 'e\u0301', '中', 'ｶﾞ', '한', 'น้ำ', '👍🏽', '👨‍👩‍👧', '🇯🇵', '─', 'ע', 'ص'];

const ODDITIES = [
  ...[
    "'",
    '\\',
    "\\'",
    "'\r\nP1\r\n",
    '\r\n^cp\r\n',
    'LD\0\0\0\0',
    '\x1b',
    '\x1b|',
    '\x1d',
    '\0',
    '\x7f',
    '\x85',
    '\x11\x13',
  ],
  ...[
    '\ud83d',
    '\udc4d',
    '\u202e',
    '\u200d',
    '\ufeff',
    '\u2028',
    '\xad',
    '\u0301'.repeat(40),
    '\ufdfd',
    '\u{10fffd}',
    '表許',
  ],
];

/** Any escape but ESC|#E, the one way to pass bytes through. */
const escapeOf = (count) =>
  fc
    .tuple(fc.constantFrom('', '', '', '!', '*'), count, fc.constantFrom(...ESCAPE_NAMES))
    .map((parts) => `\x1b|${join(parts)}`);

const HUGE_COUNT = fc.constantFrom('999999999', '9'.repeat(400));

export const hostileText = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: escapeOf(fc.oneof(fc.constant(''), fc.nat(9), fc.nat(24))) },
      { weight: 1, arbitrary: escapeOf(HUGE_COUNT).filter((escape) => !escape.endsWith('lF')) },
      { weight: 4, arbitrary: fc.constantFrom(...ODDITIES) },
      { weight: 4, arbitrary: fc.constantFrom(...GRAPHEMES) },
      { weight: 4, arbitrary: fc.constantFrom('\n', '\n', '\r', '\t', ' ', 'word ', 'W'.repeat(47)) },
      { weight: 2, arbitrary: fc.string({ maxLength: 20 }) },
    ),
    { maxLength: 24, size: 'max' },
  )
  .map(join)
  // eslint-disable-next-line no-control-regex
  .filter((text) => !/\x1b\|[!*]?\d*E/.test(text));
