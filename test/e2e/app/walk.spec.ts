// Two tabs share one printer, behind real Web Serial, while a seeded random walk does what hurried people do. A plain
// model says what each tab must show and what must be on paper. WALK_STEPS and WALK_SEEDS (such as 1,2,3) make it longer.
import { expect } from '@playwright/test';
import fc from 'fast-check';
import { button, jobStates, openApp, openScreen, pairRig, printerStatus, test } from '../../support/app-site.ts';
import { codesOn, field, scan, showStep, storedRecord } from '../../support/label-app.ts';
import {
  answer,
  importTemplate,
  labelInHand,
  numberedTemplate,
  showLabelPanel,
  tile,
} from '../../support/templates.ts';

const STEP_COUNT = Number(process.env.WALK_STEPS ?? 32);
const SEEDS = (process.env.WALK_SEEDS ?? '1').split(',').map(Number);
const MAX_DRAWS_PER_STEP = 8;
const MAX_MS_PER_STEP = 10_000;

const describe = ({ name, heightMm }) => `${name} · 50 × ${heightMm} mm`;

class Walk {
  /** The saved templates. All are copies that share the first one's counter. */
  saved = [{ name: 'Tag 0', heightMm: 25, names: ['Tag 0'] }];
  /** One for each print that was asked for. */
  codes = [];
  printerName = 'Till 0';
  #serial = 0;

  constructor(seed, url, pages, printer) {
    Object.assign(this, { url, printer });
    this.draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: STEP_COUNT * MAX_DRAWS_PER_STEP });
    // `edit` is a tab's unsaved work, with the description of the template that it started from.
    this.tabs = pages.map((page) => ({ page, isKiosk: false, template: this.saved[0], edit: undefined }));
  }

  pick = (choices) => choices[this.draws.pop() % choices.length];
  fresh = (stem) => `${stem}${++this.#serial}`;

  /** One click, a double click, or two taps a moment apart. */
  async hurry(target) {
    const gapMs = this.pick([undefined, 0, 200]);
    if (gapMs === 0) return target.dblclick();
    const tapAgain = (element, ms) =>
      element.addEventListener('click', () => setTimeout(() => element.click(), ms), { once: true });
    if (gapMs) await target.evaluate(tapAgain, gapMs);
    await target.click();
  }

  /** Leaving a page in mid-label may rightly end in a question, which this walk has no answer for. */
  async leave(tab, go) {
    await this.expectAllPrinted();
    if (!tab.isKiosk) {
      const kept = async () => (await storedRecord(tab.page, 'in-hand:template:'))?.template;
      const { name, heightMm } = tab.edit ?? tab.template;
      await expect.poll(kept).toMatchObject({ name, label: { heightMm } });
    }
    await go();
    await expect(printerStatus(tab.page)).toContainText(/Ready|In use by another tab/);
  }

  async toLabels(tab) {
    if (tab.isKiosk) await this.leave(tab, () => tab.page.goto(`${this.url}#labels`));
    tab.isKiosk = false;
    await this.expectShown(tab);
  }

  /** The link may be from before any number of renames. */
  async toKiosk(tab) {
    if (tab.isKiosk) return;
    tab.linked = this.pick(this.saved);
    const query = new URLSearchParams({ kiosk: this.pick(tab.linked.names), printer: this.printerName });
    await this.leave(tab, () => tab.page.goto(`${this.url}?${query}`));
    tab.isKiosk = true;
    await this.expectShown(tab);
  }

  async change(tab, changes) {
    await this.toLabels(tab);
    await showLabelPanel(tab.page);
    tab.edit = { ...tab.template, base: describe(tab.template), ...tab.edit, ...changes };
    if (changes.name) return field(tab.page, 'Name').fill(changes.name);
    await tab.page.getByLabel('Label height (mm)').fill(String(changes.heightMm));
    await tab.page.keyboard.press('Enter');
  }

  steps = {
    print: async (tab) => {
      const code = this.fresh('P');
      if (!tab.isKiosk) await showStep(tab.page, 'One label');
      await field(tab.page, 'Code').fill(code);
      await this.hurry(button(tab.page, tab.isKiosk ? 'Print' : 'Print 1 label'));
      this.codes.push(code);
    },
    scan: async (tab) => {
      await this.toKiosk(tab);
      await this.pick([field(tab.page, 'Code'), button(tab.page, 'Clear')]).focus();
      const codes = [this.fresh('S'), this.fresh('S')].slice(this.pick([0, 1]));
      await scan(tab.page, ...codes.map((code) => `${code}\n`));
      this.codes.push(...codes);
      await expect(field(tab.page, 'Code')).toHaveValue('');
    },
    resize: (tab) => this.change(tab, { heightMm: 25 + ++this.#serial / 8 }),
    renameUnsaved: (tab) => this.change(tab, { name: this.fresh('Tag ') }),
    renameAndSave: async (tab) => {
      await this.steps.renameUnsaved(tab);
      const { page, template, edit } = tab;
      await button(page, 'Save').click();
      if (edit.base !== describe(template)) await answer(page, 'Replace');
      await expect(button(page, 'Saved')).toBeVisible();
      Object.assign(template, { name: edit.name, heightMm: edit.heightMm, names: [...template.names, edit.name] });
      tab.edit = undefined;
    },
    saveCopy: async (tab) => {
      await this.toLabels(tab);
      await showLabelPanel(tab.page);
      const name = this.fresh('Tag ');
      await button(tab.page, 'Save a copy').click();
      await field(tab.page.getByRole('dialog'), 'Name').fill(name);
      await answer(tab.page, 'Save');
      const copy = { name, heightMm: (tab.edit ?? tab.template).heightMm, names: [name] };
      this.saved.push(copy);
      Object.assign(tab, { template: copy, edit: undefined });
    },
    open: async (tab) => {
      await this.toLabels(tab);
      await showStep(tab.page, 'Templates');
      const template = this.pick(this.saved);
      await tile(tab.page, template.name).click();
      if (tab.edit) await answer(tab.page, 'Discard');
      Object.assign(tab, { template, edit: undefined });
    },
    renamePrinter: async (tab) => {
      await this.toLabels(tab);
      await openScreen(tab.page, 'Printers');
      this.printerName = this.fresh('Till ');
      const screen = tab.page.locator('app-printers-screen');
      await screen.getByRole('textbox', { name: 'Name', exact: true }).fill(this.printerName);
      await button(tab.page, 'Rename').click();
      await openScreen(tab.page, 'Labels');
    },
    reload: (tab) => this.leave(tab, () => tab.page.reload()),
  };

  /** Every kind of step comes once in each round, and those that print come more often. */
  *order() {
    for (;;) {
      const round = [...Object.keys(this.steps), 'print', 'print', 'print', 'scan', 'reload'];
      while (round.length > 0) yield round.splice(this.pick([...round.keys()]), 1)[0];
    }
  }

  async expectShown({ page, isKiosk, linked, template, edit }) {
    if (isKiosk) return expect(page.getByRole('heading', { level: 1 })).toHaveText(linked.name);
    await expect(labelInHand(page)).toHaveText(describe(edit ?? template) + (edit ? ' Not saved' : ''));
  }

  async expectAllListed() {
    for (const { page } of this.tabs) await expect.poll(() => jobStates(page)).toHaveLength(this.codes.length);
  }

  async expectAllPrinted() {
    await expect.poll(() => jobStates(this.tabs[0].page)).toEqual(this.codes.map(() => 'printed'));
  }

  async expectNothingLost() {
    await this.expectAllPrinted();
    const onPaper = (await codesOn(this.printer.pages)).map((text) => text.split('/'));
    expect(
      onPaper.map(([code]) => code),
      'each print is on paper once',
    ).toEqual(this.codes);
    const numbers = onPaper.map(([, number]) => number);
    expect(numbers, 'no number repeats').toEqual([...new Set(numbers)]);
    for (const tab of this.tabs) {
      await this.toLabels(tab);
      await showStep(tab.page, 'Templates');
      const tiles = await tab.page
        .getByRole('region', { name: 'Your templates' })
        .locator('.tile-name')
        .allInnerTexts();
      const expected = this.saved.map((template) => describe(template).replace(' · ', ' '));
      expect(tiles.map((text) => text.replace(/\s+/g, ' ')).sort()).toEqual(expected.sort());
    }
  }
}

for (const seed of SEEDS) {
  test(`a random walk in two tabs repeats no number, hides or doubles no job and loses no work: seed ${seed}`, async ({
    rig,
    site,
  }) => {
    test.setTimeout(60_000 + STEP_COUNT * MAX_MS_PER_STEP);
    const context = await rig.launch(site.origin, { serviceWorkers: 'block', reducedMotion: 'reduce' });
    context.setDefaultTimeout(30_000);
    const first = await openApp(await context.newPage(), site.url);
    await pairRig(first, 'Till 0');
    await openScreen(first, 'Labels');
    await importTemplate(first, numberedTemplate('Tag 0'));
    await expect.poll(async () => (await storedRecord(first, 'in-hand:template:'))?.template.name).toBe('Tag 0');
    const second = await context.newPage();
    await second.goto(`${site.url}#labels`);

    const walk = new Walk(seed, site.url, [first, second], rig.printer);
    const order = walk.order();
    for (let count = 1; count <= STEP_COUNT; count++) {
      const [name, tab] = [order.next().value, walk.pick(walk.tabs)];
      await test.step(`${count}: ${name} in tab ${walk.tabs.indexOf(tab) + 1}`, async () => {
        await tab.page.bringToFront();
        await walk.steps[name](tab);
        for (const each of walk.tabs) await walk.expectShown(each);
        await walk.expectAllListed();
      });
    }
    await walk.expectNothingLost();
  });
}
