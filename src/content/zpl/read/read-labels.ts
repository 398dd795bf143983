import { msg } from '../../../messages/message.ts';
import { timeSlicer } from '../../../runtime/system-clock.ts';
import { checkPageCount } from '../../plan.ts';
import type { Field, FieldData, Graphic, Label, Report, ReportOnField } from '../label.ts';
import { checkLimit, Tally } from '../limits.ts';
import { splitCommands, type Command } from './commands.ts';
import { FieldBuilder, type Source } from './field-builder.ts';
import { withFormatsRecalled } from './formats.ts';
import { GraphicReader, reportDamage } from './graphics.ts';
import { objectName, Parameters } from './parameters.ts';
import { Settings } from './settings.ts';

/** Comments, queries, and settings of the media, the network and the printer itself. None changes what is drawn. */
const PASSED_OVER = /^(~|\^$|\^(FX|FL|C[MNOPV]|DN|EF|EG|ID|LF|P[FHNPRS]|S[CDEILOPQRSTXZ]|TO|X[BS]|Z.|[HJKMNRW].)$)/;
/** These write a field's data to an RFID tag. */
const RFID_WRITES = /^\^(RF|RQ|WF|WT)$/;
const MAX_MAGNIFICATION = 10;

/** ^JMB halves the resolution, and so doubles the size of all that is drawn. */
function isPassedOver(name: string, given: Parameters): boolean {
  return PASSED_OVER.test(name) && !(name === '^JM' && given.letter(0) === 'B');
}

/** A label between its ^XA and its ^XZ. */
interface OpenLabel {
  readonly offset: number;
  readonly fields: Field[];
  /** The data of each field, by its ^FN number. */
  readonly values: Map<number, FieldData>;
  quantity: number;
  copiesOfEachSerial: number;
  /** Set when ^IS asks for the label to be saved as a graphic. */
  saving?: { readonly name: string; readonly isPrinted: boolean };
}

/** Plays the part of the printer: it takes commands one by one, and keeps what they store. */
class LabelReader {
  readonly labels: Label[] = [];
  readonly tally = new Tally();
  readonly #source: Source;
  readonly #settings: Settings;
  readonly #report: Report;
  readonly #graphicReader = new GraphicReader(this.tally);
  readonly #graphics = new Map<string, Graphic | undefined>();
  readonly #savedLabels = new Map<string, readonly Field[]>();
  #keptFields: readonly Field[] = [];
  #label: OpenLabel | undefined;
  #field: FieldBuilder | undefined;
  #offset = 0;
  #quantity = 0;
  readonly #reportHere: ReportOnField = (code, wording) => this.#report(code, wording, this.#offset);

  constructor(source: Source, dotsPerMm: number, report: Report) {
    this.#source = source;
    this.#settings = new Settings(dotsPerMm);
    this.#report = report;
  }

  async obey(command: Command): Promise<void> {
    const { name, offset } = command;
    const given = new Parameters(command, this.#settings.dotsPerUnit);
    this.#offset = offset;
    if (name === '^FS' || name === '^XZ' || this.#field?.isEndedBy(name)) this.#endField();
    if (this.#settings.obey(name, given)) this.#field?.obey(name, given);
    else if (name === '~DG' || name === '~DY') await this.#download(name, given);
    else if (name === '^XA') this.#startLabel();
    else if (name === '^XZ') this.#endLabel();
    else if (RFID_WRITES.test(name)) this.#skipRfid(name, given);
    else if (name !== '^FS' && !isPassedOver(name, given) && !this.#obeyForLabel(name, given)) this.#draw(name, given);
  }

  finish(): void {
    this.#endField();
    if (!this.#label?.fields.length && !this.#label?.values.size) return;
    const wording = msg('The ZPL ends in the middle of a label, which is left out. Is it complete?');
    this.#report('skipped', wording, this.#label.offset);
  }

  /** A second ^XA before the ^XZ changes nothing. */
  #startLabel(): void {
    if (this.#label) return;
    this.#endField();
    const fields = [...this.#keptFields];
    this.#label = { offset: this.#offset, fields, values: new Map(), quantity: 1, copiesOfEachSerial: 1 };
  }

  #endLabel(): void {
    if (!this.#label) return;
    const { offset, values, quantity, copiesOfEachSerial, saving } = this.#label;
    const { widthDots, lengthDots, isUpsideDown, isMirrored, keepsFields } = this.#settings;
    const fields = this.#label.fields.map((field) =>
      field.number === undefined ? field : { ...field, data: values.get(field.number) ?? field.data },
    );
    this.#label = undefined;
    this.tally.add('fields', fields.length);
    // A format of settings alone prints nothing, even if fields were kept for it.
    const hasOwnFields = fields.length > this.#keptFields.length || values.size > 0;
    this.#keptFields = keepsFields ? fields.filter(({ isVariable }) => !isVariable) : [];
    if (saving) this.#savedLabels.set(saving.name, fields);
    if (!hasOwnFields || saving?.isPrinted === false) return;

    const characters = fields.reduce((sum, { data }) => sum + (data?.written.length ?? 0), 0);
    checkLimit('charactersOnLabel', characters);
    this.tally.add('characters', characters);
    this.tally.add('formats');
    checkPageCount((this.#quantity += quantity));
    this.labels.push({ offset, fields, widthDots, lengthDots, isUpsideDown, isMirrored, quantity, copiesOfEachSerial });
  }

  #obeyForLabel(name: string, given: Parameters): boolean {
    const label = this.#label;
    if (name === '^PQ' && label) {
      label.quantity = given.integer(0, 1) ?? 1;
      label.copiesOfEachSerial = given.integer(2, 1) ?? 1;
    } else if (name === '^IS' && label) {
      label.saving = { name: objectName(given.text(0)), isPrinted: given.yes(1) ?? true };
    } else if (name === '^IL' && this.#savedLabels.has(objectName(given.text(0)))) {
      this.#savedLabels.get(objectName(given.text(0)))?.forEach((field) => this.#addField(field));
    } else {
      return name === '^PQ';
    }
    return true;
  }

  #openField(): FieldBuilder {
    return (this.#field ??= new FieldBuilder(this.#offset, this.#settings));
  }

  #draw(name: string, given: Parameters): void {
    const field = this.#openField();
    if (field.obey(name, given)) return;
    if (!/^\^(GF|XG|IM|IL)$/.test(name)) {
      const wording = msg('The ZPL command {name} is not supported, so something may be missing or wrong.', { name });
      return this.#reportHere('skipped', wording);
    }
    const graphic = name === '^GF' ? this.#inlineGraphic(given) : this.#storedGraphic(objectName(given.text(0)));
    const scaleAt = (index: number): number => (name === '^XG' && given.integer(index, 1, MAX_MAGNIFICATION)) || 1;
    field.setContent(graphic ? { kind: 'graphic', graphic, scaleX: scaleAt(1), scaleY: scaleAt(2) } : 'nothing');
    if (name === '^IL') this.#endField();
  }

  #endField(): void {
    const finished = this.#field?.finish(this.#source, this.#reportHere);
    this.#field = undefined;
    if (!finished) return;
    const { field, isDefinition } = finished;
    if (field.number !== undefined && field.data) this.#label?.values.set(field.number, field.data);
    if (!isDefinition) this.#addField(field);
  }

  #addField(field: Field): void {
    if (this.#label) checkLimit('fieldsOnLabel', this.#label.fields.push(field));
    else this.#report('skipped', msg('A field that is not between ^XA and ^XZ is left out.'), field.offset);
  }

  #skipRfid(name: string, given: Parameters): void {
    this.#openField().setContent('nothing');
    if (name === '^RF' && given.letter(0) === 'R') return;
    this.#reportHere('skipped', msg('The label asks for an RFID tag to be written, which this printer cannot do.'));
  }

  #inlineGraphic(given: Parameters): Graphic | undefined {
    const format = given.letter(0);
    // Zebra has not published the compression of format C.
    if (format === 'C' && !given.text(4).startsWith(':')) return reportDamage(this.#reportHere);
    const totalBytes = given.integer(2, 1) ?? given.integer(1) ?? 0;
    const source = { data: given.rest(4), isBinary: format === 'B', totalBytes };
    return this.#graphicReader.rows(source, given.integer(3) ?? 0, this.#reportHere);
  }

  #storedGraphic(name: string): Graphic | undefined {
    if (!this.#graphics.has(name)) {
      this.#reportHere('skipped', msg('The stored graphic {name} is not in this ZPL, and is left out.', { name }));
    }
    return this.#graphics.get(name);
  }

  /** ~DY also brings fonts and other files. Those are passed over, and a field that needs one says so. */
  async #download(name: string, given: Parameters): Promise<void> {
    const [type, sizeAt] = name === '~DG' ? ['G', 1] : [given.text(2).toUpperCase() || 'G', 3];
    const isBinary = name === '~DY' && given.letter(1) === 'B';
    const source = { data: given.rest(sizeAt + 2), isBinary, totalBytes: given.integer(sizeAt) ?? 0 };
    const stored = objectName(given.text(0));
    if (/^G(RF)?$/.test(type)) {
      this.#graphics.set(stored, this.#graphicReader.rows(source, given.integer(sizeAt + 1) ?? 0, this.#reportHere));
    } else if (/^(P(NG)?|B(MP)?)$/.test(type)) {
      this.#graphics.set(stored, await this.#graphicReader.file(source, this.#reportHere));
    }
  }
}

/** The labels that a printer would print for this ZPL. */
export async function readLabels(zpl: string, source: Source, dotsPerMm: number, report: Report): Promise<Label[]> {
  const reader = new LabelReader(source, dotsPerMm, report);
  const yieldIfDue = timeSlicer();
  for (const command of withFormatsRecalled(splitCommands(zpl), reader.tally, report)) {
    await reader.obey(command);
    await yieldIfDue();
  }
  reader.finish();
  return reader.labels;
}
