import { Task } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import { isNumbered, nextNumber } from '../templates/counter.ts';
import { loadRecord, recordChanged, type ProductList, type TemplateRecordKind } from './storage.ts';
import type { Template } from '../templates/template.ts';

/** Runs the task again whenever any tab changes a record of that kind. */
function following<AnyTask extends { run(): Promise<void> }>(
  host: ReactiveControllerHost,
  kind: TemplateRecordKind,
  task: AnyTask,
): AnyTask {
  let stop: (() => void) | undefined;
  host.addController({
    hostConnected() {
      stop = recordChanged.on((changed) => changed === kind && void task.run());
    },
    hostDisconnected: () => stop?.(),
  });
  return task;
}

/** The number that the template's next label gets, if it shows one. */
export function counterTask(
  host: ReactiveControllerHost,
  current: () => { readonly template: Template; readonly formerName?: string },
): Task<readonly [Template, string | undefined], number | undefined> {
  const task = new Task(host, {
    args: () => [current().template, current().formerName] as const,
    task: ([template, formerName]) => (isNumbered(template) ? nextNumber(template, formerName) : undefined),
  });
  return following(host, 'counter', task);
}

export function productListTask(
  host: ReactiveControllerHost,
  templateName: () => string,
): Task<readonly [string], ProductList | undefined> {
  const task = new Task(host, {
    args: () => [templateName()] as const,
    task: ([name]) => loadRecord('products', name),
  });
  return following(host, 'products', task);
}
