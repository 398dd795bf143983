import { Task, TaskStatus } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import { labelsState } from '../labels-state.ts';
import { sheetInHand } from '../../sheets/sheet-in-hand.ts';
import { mergeChoices, recallChoices, rememberChoices, type Chosen } from '../../sheets/choices.ts';
import { isSettled, matchingFor, type Match } from '../../sheets/matching.ts';
import { productsOf, type Products } from '../../sheets/products.ts';
import { RowChecker, type Flags } from '../../sheets/row-check.ts';
import type { Sheet } from '../../sheets/sheet.ts';
import type { SheetInUse } from '../../sheets/source.ts';
import { sheetOf } from './take-sheet.ts';

/** A task keeps its last value while it runs again, and that value would be another sheet's. */
function freshValue<Value>(task: { status: TaskStatus; value: Value | undefined }): Value | undefined {
  return task.status === TaskStatus.COMPLETE ? task.value : undefined;
}

/** Takes the sheet in hand through its steps: read, matched to the template, turned into products, checked. */
export class SheetTasks {
  /** How many products have been checked. */
  checkedCount = 0;
  readonly #reading;
  readonly #listing;
  readonly #checking;
  #known: { readonly inputs: readonly unknown[]; readonly match: Match | undefined } | undefined;

  constructor(host: ReactiveControllerHost, onChecked: (flags: Flags) => void) {
    this.#reading = new Task(host, {
      args: () => [sheetInHand.sheet?.source, labelsState.template] as const,
      async task([source, template]) {
        const sheet = source && (await sheetOf(source));
        return sheet && { sheet, remembered: await recallChoices(template, sheet) };
      },
    });
    this.#listing = new Task(host, {
      // A sale may have ended since yesterday, and the regular prices must then be checked.
      args: () => [labelsState.template, this.sheet, this.match, new Date().toDateString()] as const,
      async task([template, sheet, match], { signal }) {
        if (!sheet || !match || !isSettled(template, match)) return undefined;
        const listed = await productsOf(template, sheet, match, signal);
        return { ...listed, checker: new RowChecker(template, listed.products) };
      },
    });
    this.#checking = new Task(host, {
      args: () => [freshValue(this.#listing)] as const,
      task: ([listed], { signal }) =>
        listed?.checker.checkAll(listed.products, signal, (count) => {
          this.checkedCount = count;
          host.requestUpdate();
        }),
      onComplete: (flags) => flags && onChecked(flags),
    });
  }

  get sheet(): Sheet | undefined {
    return freshValue(this.#reading)?.sheet;
  }

  /** The sheet in hand, with the choices that were remembered for its headers. */
  get inUse(): SheetInUse | undefined {
    const inHand = sheetInHand.sheet;
    return inHand && { ...inHand, chosen: mergeChoices(freshValue(this.#reading)?.remembered ?? {}, inHand.chosen) };
  }

  /** The same object until the sheet, the template or a choice changes. */
  get match(): Match | undefined {
    const { sheet, inUse } = this;
    const inputs = [sheet, labelsState.template, sheetInHand.sheet];
    if (!this.#known?.inputs.every((input, index) => input === inputs[index])) {
      this.#known = { inputs, match: sheet && inUse && matchingFor(labelsState.template, sheet, inUse) };
    }
    return this.#known?.match;
  }

  get listed(): (Products & { readonly checker: RowChecker }) | undefined {
    return freshValue(this.#listing);
  }

  get flags(): Flags | undefined {
    return this.listed && freshValue(this.#checking);
  }

  get error(): unknown {
    return [this.#reading, this.#listing, this.#checking].find(({ status }) => status === TaskStatus.ERROR)?.error;
  }

  async choose(changes: Chosen): Promise<void> {
    const { sheet, inUse } = this;
    if (!sheet || !inUse) return;
    const chosen = mergeChoices(inUse.chosen, changes);
    sheetInHand.useSheet({ ...inUse, chosen });
    await rememberChoices(labelsState.template, sheet, chosen);
  }
}
