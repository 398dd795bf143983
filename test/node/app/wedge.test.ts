import { expect, test } from 'vitest';
import { evidentWay } from '../../../src/app/kiosk/key-positions.ts';
import { Wedge } from '../../../src/app/kiosk/wedge.ts';
import { keysFor, LAYOUTS } from '../../support/keyboards.ts';

const NAMED = { '\n': { key: 'Enter' }, '\t': { key: 'Tab' }, '^': { key: 'Shift' }, '~': { key: ']', ctrlKey: true } };

/** Each part is some keys, and the pause before each of them. */
function scansIn(...parts) {
  const wedge = new Wedge();
  let timeStamp = 0;
  return parts.flatMap(([keys, gapMs, extra]) =>
    [...keys].flatMap(
      (key) => wedge.read({ key, ...NAMED[key], timeStamp: (timeStamp += gapMs), ...extra }).readings?.typed ?? [],
    ),
  );
}

test('scans that follow each other at once stay apart', () => {
  expect(scansIn(['^A^B1\n\n234\t10~21\n', 5])).toEqual(['AB1', '234', '10\x1d21']);
});

test('typing, and a key held down, are no scan', () => {
  expect(scansIn(['hello\n', 90], ['ok', 10], ['\n', 90], ['3\n', 10], ['0000\n', 30, { repeat: true }])).toEqual([]);
});

test('what was typed before a scan is no part of it', () => {
  expect(scansIn(['tea', 150], ['1', 400], ['234\n', 5])).toEqual(['1234']);
});

test('a scanner that stalls in mid-scan still gives the whole code', () => {
  expect(scansIn(['4006', 5], ['3', 700], ['81333931\n', 5])).toEqual(['4006381333931']);
});

test('a code of two characters is a scan', () => {
  expect(scansIn(['A7\n', 5])).toEqual(['A7']);
});

function readingsOf(code, scanner, computer) {
  const wedge = new Wedge();
  const keys = [...keysFor(code, scanner, computer), { character: 'Enter' }];
  return keys
    .map(({ character, code, shift }, index) => wedge.read({ key: character, code, shiftKey: shift, timeStamp: index }))
    .at(-1).readings;
}

test.each([
  ['french', '20412875', "éà'&é_è("],
  ['french', '1345', '&"\'('],
  ['french', '6868', '-_-_'],
  ['french', 'AM-70', 'Q?)èà'],
  ['czech', '8594', 'áříč'],
  ['german', 'LAZY-12', 'LAYZß12'],
])('a US scanner on a %s computer is read by key position: %s', (computer, code, typed) => {
  const readings = readingsOf(code, 'us', computer);
  expect([readings, evidentWay(readings)]).toEqual([{ typed, positions: code }, 'positions']);
});

test('no code is ever taken for another, whether the scanner is set to US keys or to those of the computer', () => {
  const codes = [
    '4006381333931',
    'AB-CD-EF',
    'XYZ',
    'IT-004217',
    'abc2',
    'sku_9/b',
    '(01)0952',
    'R&D',
    'a.b',
    'M6',
    'Green tea',
  ];
  const words = { french: ['Café', 'Crème 250g'], german: ['Größe 42', 'MÜLLER'], czech: ['kůže', 'Růže 2'], us: [] };
  for (const computer of Object.keys(LAYOUTS)) {
    const scans = [
      ...codes.map((code) => [code, 'us']),
      ...[...codes, ...words[computer]].map((code) => [code, computer]),
    ];
    for (const [code, scanner] of scans.filter(([code, scanner]) => keysFor(code, scanner, computer))) {
      const readings = readingsOf(code, scanner, computer);
      // Where nothing is evident, a person is asked.
      const way = evidentWay(readings) ?? (scanner === 'us' ? 'positions' : 'typed');
      expect.soft(readings[way], `${scanner} scanner, ${computer} computer`).toBe(code);
    }
  }
});
