import { concatBytes, latin1Bytes } from '../../../src/model/bytes.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { FakeClock } from '../../support/fake-clock.ts';

/** Joins text and arrays of byte values. */
export const bytesOf = (...parts) =>
  concatBytes(parts.map((part) => (typeof part === 'string' ? latin1Bytes(part) : Uint8Array.from(part))));

export const words = (...values) => values.flatMap((value) => [value & 0xff, value >> 8]);

export const plainPicture = (x, y, rowBytes, data) =>
  bytesOf('LD', words(x, y, rowBytes, data.length / rowBytes), data);

/** A page whose first byte is `mark`. At 100 mm/s the default one takes a second. */
export const page = (mark, lengthDots = 800, print = 'P1') =>
  bytesOf(`CB\r\nSL${lengthDots},0,C,0\r\n`, plainPicture(0, 0, 1, [mark]), `${print}\r\n`);

export const marksOf = (pages) => pages.map(({ bitmap }) => bitmap.bytes[0]);

export const kindsOf = ({ problems }) => problems.map(({ kind }) => kind);

/** A virtual printer on a fake clock, with its port open and everything that it says collected. */
export async function connect(options = {}, portOptions = {}) {
  const clock = new FakeClock();
  const printer = new VirtualPrinter({ clock, ...options });
  const { port } = printer;
  await port.open({ baudRate: options.baudRate ?? 115200, ...portOptions });
  const writer = port.writable.getWriter();
  const heard = [];
  const errors = [];
  void (async () => {
    while (port.readable) {
      try {
        for await (const chunk of port.readable) heard.push(...chunk);
      } catch (error) {
        errors.push(error.name);
      }
    }
  })();
  const send = (...parts) => clock.run(writer.write(bytesOf(...parts)));
  /** Gives all that was heard since the last time. */
  const ask = async (query, waitMs = 0) => {
    await send(`\r\n${query}\r\n`);
    await clock.advance(waitMs);
    return heard.splice(0);
  };
  return { clock, printer, port, writer, heard, errors, send, ask };
}
