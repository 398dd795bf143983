import { dotsOf, joinStrips } from './sheets.ts';

/** What the link has said about each sheet, to be held against the paper. */
export class Ledger {
  #sheets = [];

  /** Returns the account of one job. */
  open(plan, dots) {
    let firstPage = 0;
    const sheets = plan.map(({ copies }) => {
      const sheet = { dots: dots[firstPage], firstPage, copies, confirmed: 0, doubted: 0, skipped: 0, promised: 0 };
      firstPage += copies;
      return sheet;
    });
    this.#sheets.push(...sheets);
    const sheetAt = (page) => sheets.findLast(({ firstPage }) => firstPage <= page);
    return {
      pageCount: firstPage,
      reach(pages) {
        for (const sheet of sheets) sheet.confirmed = Math.min(sheet.copies, Math.max(0, pages - sheet.firstPage));
      },
      /** One more run of this sheet may be on paper. `isSkipped`: the caller counts it as printed. */
      doubt(page, isSkipped) {
        const sheet = sheetAt(page);
        sheet.doubted += sheet.copies;
        if (isSkipped) sheet.skipped += sheet.copies;
      },
      promise(page) {
        sheetAt(page).promised = sheetAt(page).copies;
      },
    };
  }

  /** Every way in which the paper differs from what was said. */
  audit(pages, rolls) {
    const numbers = new Map(this.#sheets.map(({ dots }, number) => [dots, number]));
    const { joined, brokenOff } = joinStrips(
      pages.map(({ bitmap }) => dotsOf(bitmap)),
      [...numbers.keys()],
      rolls,
    );
    const onPaper = joined.map((dots) => numbers.get(dots));
    const findings = brokenOff
      .map((dots) => numbers.get(dots))
      .filter((number) => !this.#sheets[number].doubted)
      .map((number) => `sheet ${number} is broken off`);
    if (numbers.size < this.#sheets.length) findings.push('two sheets look the same');
    if (onPaper.includes(undefined)) findings.push('a page is damaged, or was never asked for');
    if (onPaper.some((number, index) => number < onPaper[index - 1])) findings.push('pages are out of order');
    this.#sheets.forEach(({ confirmed, doubted, skipped, promised }, number) => {
      const count = onPaper.filter((printed) => printed === number).length;
      const sure = confirmed - skipped;
      if (count < Math.max(sure, promised)) findings.push(`sheet ${number} is lost`);
      if (count > sure + doubted) findings.push(`sheet ${number} is on paper too often`);
    });
    return findings;
  }
}
