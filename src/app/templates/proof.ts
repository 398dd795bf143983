import { Task } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import type { LabelDocument } from '../../index.ts';
import { fieldsOf, parsedFieldsOf } from '../../internal/documents.ts';
import { namesIn } from '../../fields/evaluate.ts';
import { invalid } from '../../model/error.ts';
import { t } from '../language.ts';
import { confirmAction } from '../ui/confirm.ts';
import { startingAt } from './counter.ts';
import type { Values } from './template.ts';
import { describeFault, judgeValues, wordingOfFinding, type Finding, type Judgement } from './value-faults.ts';

export { describeFault };

/** One label as it would print, with what is wrong with it. */
interface Proof extends Judgement {
  /** Without the items that cannot print, so that there is always a picture to look at. */
  readonly content: LabelDocument;
}

interface ProofSubject {
  readonly label: LabelDocument;
  readonly values: Values;
  /** The number that the counter shows. It defaults to the label's own first number. */
  readonly number?: number;
}

type ProofTask = Task<readonly [LabelDocument | undefined, string, number | undefined, string], Proof | undefined>;

const MS_PER_MINUTE = 60_000;

/** Changes whenever a date or a time on the label does. */
function clockReading(label: LabelDocument | undefined): string {
  const names = parsedFieldsOf(label?.items ?? []).flatMap(namesIn);
  if (names.includes('now')) return String(Math.floor(Date.now() / MS_PER_MINUTE));
  return names.includes('today') ? new Date().toDateString() : '';
}

/** Renders the host again as each minute starts, and when a device that slept through midnight wakes. */
function followClock(host: ReactiveControllerHost): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const tick = (): void => {
    host.requestUpdate();
    clearTimeout(timer);
    timer = setTimeout(tick, MS_PER_MINUTE - (Date.now() % MS_PER_MINUTE));
  };
  host.addController({
    hostConnected() {
      tick();
      document.addEventListener('visibilitychange', tick);
    },
    hostDisconnected() {
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', tick);
    },
  });
}

/** A row is checked only up to its first wrong value, so the rest is checked again without the items that use it. */
export async function proofOf(label: LabelDocument, values: Values): Promise<Proof> {
  let shown = label.items.map((item, index) => ({ item, index }));
  const faults: Finding[] = [];
  for (;;) {
    const content = { ...label, items: shown.map(({ item }) => item), data: values };
    const found = await judgeValues(content, [values]);
    const onWholeLabel = (finding: Finding): Finding => ({ ...finding, item: shown[finding.item ?? -1]?.index });
    if (found.faults.length === 0) {
      return { content, faults, doubts: found.doubts.map(onWholeLabel), warnings: found.warnings.map(onWholeLabel) };
    }

    const spoiled = found.faults.flatMap((fault) => {
      if (fault.item !== undefined) return onWholeLabel(fault);
      const users = shown.filter(({ item }) => !fault.field || fieldsOf([item], values).includes(fault.field));
      return users.map(({ index }) => ({ ...fault, item: index }));
    });
    if (spoiled.length === 0)
      return { content: { ...content, items: [] }, faults: found.faults, doubts: [], warnings: [] };
    faults.push(...spoiled);
    shown = shown.filter(({ index }) => spoiled.every(({ item }) => item !== index));
  }
}

/** Keeps a proof of one label up to date. */
export function proofTask(host: ReactiveControllerHost, current: () => ProofSubject | undefined): ProofTask {
  followClock(host);
  return new Task(host, {
    args() {
      const subject = current();
      // The values are a new object at each render, so they are compared as text.
      return [
        subject?.label,
        JSON.stringify(subject?.values ?? {}),
        subject?.number,
        clockReading(subject?.label),
      ] as const;
    },
    task: ([label, json, number]) =>
      label && proofOf(number === undefined ? label : startingAt(label, number), JSON.parse(json) as Values),
  });
}

/** Throws for the first fault of these values. Asks about their doubts, and resolves true if they are to print. */
export async function confirmValues(label: LabelDocument, values: Values): Promise<boolean> {
  const { faults, doubts } = await judgeValues(label, [values]);
  if (faults[0]) invalid(wordingOfFinding(faults[0]));
  if (doubts.length === 0) return true;
  return confirmAction(t('This label may be wrong'), doubts.map(describeFault).join(' '), t('Print it as it is'));
}
