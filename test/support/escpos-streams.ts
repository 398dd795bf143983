import fc from 'fast-check';
import { command, counted } from './escpos.ts';

const NAMES = {
  ESC: '! $ % & * - 2 3 = ? @ D E J L M R V Z \\ a d i p t { SP',
  GS: '! $ * / : B H L P Q V W Z h k v w',
  FS: '! & - . 2 C W g p q',
  DLE: '\x04 \x14',
};

const anyName = fc.constantFrom(
  ...Object.entries(NAMES).flatMap(([prefix, names]) => names.split(' ').map((name) => `${prefix} ${name}`)),
);
const anyByte = fc.oneof(fc.nat(3), fc.constantFrom(33, 48, 49, 50, 67, 69, 73, 80, 81, 112, 255), fc.nat(255));
const someBytes = (maxLength) => fc.array(anyByte, { maxLength, size: 'max' });
const SLCS = ["'\r\nP9\r\n", '\r\n^cp\r\n', "\\'", 'LD\0\0\0\0', '\x1b|4EP9\r\n'];

/** Real commands with wrong parameters, among text that spells our printer's own commands. */
export const hostileEscpos = fc
  .array(
    fc.oneof(
      { weight: 8, arbitrary: fc.tuple(anyName, someBytes(6)).map(([name, bytes]) => command(name, ...bytes)) },
      fc
        .tuple(fc.constantFrom(112, 113, 67, 68, 69, 50), someBytes(30))
        .map(([step, bytes]) => counted('GS ( L', 48, step, ...bytes) + counted('GS ( L', 48, 50)),
      fc
        .tuple(fc.integer({ min: 48, max: 55 }), fc.constantFrom(65, 67, 69, 80), someBytes(8))
        .map(([type, step, bytes]) => counted('GS ( k', type, step, ...bytes) + counted('GS ( k', type, 'Q0')),
      fc
        .tuple(fc.integer({ min: 65, max: 80 }), fc.constantFrom('123456', '{C12', '{', ...SLCS))
        .map(([type, data]) => command('GS k', type, data.length, data)),
      { weight: 4, arbitrary: fc.constantFrom('\n', '\t', '\f', 'word ', 'W'.repeat(47), '\xd0\xbb', ...SLCS) },
    ),
    { maxLength: 20, size: 'max' },
  )
  .map((pieces) => pieces.join(''));
