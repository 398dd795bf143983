import { expect, test } from 'vitest';
import { Link } from '../../../src/link/link.ts';
import { givenPortSource } from '../../../src/link/ports/port-source.ts';
import { bench, jobOf, paperOf, textSheet, TIMED } from './bench.ts';

async function twoTabs() {
  const rig = await bench(TIMED);
  const { environment, printer } = rig;
  await rig.check();
  return { ...rig, other: new Link(givenPortSource(environment, printer.port), {}, environment) };
}

test('a second tab is told who has the printer when its time is up, and never opens the port', async () => {
  const { clock, other, check, disconnections } = await twoTabs();
  const startMs = clock.nowMs();
  await expect(clock.run(other.claim(1500))).rejects.toMatchObject({
    reason: 'claim-timeout',
    message: expect.stringContaining('Another tab'),
  });
  expect(clock.nowMs() - startMs).toBe(1500);
  expect([other.isClaimed, other.seemsClaimedElsewhere, await other.isClaimedElsewhere()]).toEqual([false, true, true]);
  await expect(other.check()).rejects.toMatchObject({ reason: 'cancelled' });
  await check();
  expect(disconnections()).toBe(0);
});

test('a waiting tab takes over once the job in hand is out', async () => {
  const { clock, link, other, printer } = await twoTabs();
  const [first, second] = [await jobOf([textSheet(1), textSheet(2)]), await jobOf([textSheet(3)])];
  const takeOver = other.claim(Infinity).then(() => other.print(second));
  await clock.run(Promise.all([link.print(first), link.release(), takeOver]));
  expect(paperOf(printer)).toEqual([...first.intended, ...second.intended]);
});

test('a claim keeps to its own time-out behind one that waits for ever', async () => {
  const { clock, link, other } = await twoTabs();
  const patient = other.claim(Infinity);
  await expect(clock.run(other.claim(1000), 2000)).rejects.toMatchObject({ reason: 'claim-timeout' });
  await clock.run(Promise.all([patient, other.claim(60_000), link.release()]), 1000);
  await clock.run(other.release());
  expect(await link.isClaimedElsewhere()).toBe(true);
  await clock.run(other.release());
  expect(await link.isClaimedElsewhere()).toBe(false);
});

test('a wait can be cancelled, and leaves no lock behind', async () => {
  const { clock, link, other } = await twoTabs();
  const cancel = new AbortController();
  clock.after(100, () => cancel.abort());
  await expect(clock.run(other.claim(Infinity, cancel.signal))).rejects.toMatchObject({ reason: 'claim-timeout' });
  await clock.run(link.release());
  expect(await link.isClaimedElsewhere()).toBe(false);
});

test('a claim made during a release keeps the printer', async () => {
  const { clock, link, other, check } = await twoTabs();
  await clock.run(Promise.all([link.release(), link.claim(0)]));
  expect(await other.isClaimedElsewhere()).toBe(true);
  expect(await check()).toMatchObject({ faults: [] });
});

test('a released printer is left alone', async () => {
  const { clock, link, printer } = await twoTabs();
  await clock.run(link.release());
  const { bytesReceived } = printer;
  await clock.advance(60_000);
  expect([printer.bytesReceived, printer.port.readable]).toEqual([bytesReceived, null]);
});
