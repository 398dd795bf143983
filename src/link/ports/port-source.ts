import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import type { PrinterPort } from '../../model/port.ts';
import type { Environment } from '../../runtime/environment.ts';
import { lookalikes, portKey, signatureOf } from './granted-ports.ts';
import type { Identity } from '../connection/handshake.ts';
import type { PrinterSettings } from '../../model/settings.ts';

/** Where a printer may be found, now and after it was unplugged. */
export interface PortSource {
  /** Names the printer for the claim that tabs share. */
  key(): Promise<string>;
  /** The ports that may be sent a query. A port that nobody chose is never among them. */
  candidates(): Promise<readonly PrinterPort[]>;
  /** Throws unless the printer that answered on this port is the one that is meant. */
  confirm(port: PrinterPort, identity: Identity): void;
  /** Keeps settings for the next time, where the printer is a saved one. Never fails. */
  remember?(settings: PrinterSettings): void;
}

export function anotherPrinterError(): OposError {
  return new OposError(
    'wrong-printer',
    msg('Another printer answers on this port. Connect the usual one, or pair again.'),
  );
}

/** A port that the caller holds. After a replug the browser offers it as a new object, which is followed. */
export function givenPortSource(environment: Environment, given: PrinterPort): PortSource {
  const signature = signatureOf(given);
  const grantedAtFirst = lookalikes(environment, signature);
  let current = given;
  let known: Identity | undefined;
  return {
    key: () => portKey(environment, current),
    async candidates() {
      const [before, now] = await Promise.all([grantedAtFirst, lookalikes(environment, signature)]);
      if (!known || !before.includes(given) || now.includes(current)) return [current];
      // If other ports of this signature went away too, a new one could be any of them.
      const others = before.filter((port) => port !== given);
      const arrived = now.filter((port) => !others.includes(port));
      return arrived.length === 1 && now.length === before.length ? arrived : [current];
    },
    confirm(port, identity) {
      const isSame = identity.model === known?.model && identity.serialNumber === known.serialNumber;
      if (port !== current && !isSame) throw anotherPrinterError();
      current = port;
      known = identity;
    },
  };
}
