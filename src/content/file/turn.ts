import type { Box, Rotation } from '../../model/box.ts';
import type { Paper } from '../../model/paper.ts';
import { ACROSS, DOWN, holdsMiddleOf, isAtLeast, sidesOf } from './geometry.ts';
import { countLetters, SIZES } from './labels/part.ts';
import type { Piece } from './layout/layout.ts';
import { fitPage } from './page-fit.ts';

const ROTATIONS = [0, 90, 180, 270] as const;
/** Text tells which way is up if so much of it agrees. */
const MIN_SHARE_OF_TEXT = 0.6;
/** A PDF may state only the few words of a stamp, beside a label that is a picture. */
const MIN_STATED_SHARE_OF_TEXT = 0.25;
/** A barcode that lies within this share of a label's length from one end shows that end to be the foot. */
const FOOT_SHARE = 0.42;
/** Something is turned only if it then prints so much larger. */
const WORTH_TURNING = 1.05;
/** A roll is read as it comes out, so on one a page is turned only if it would shrink below these. */
const MIN_SCALE_ON_ROLL = { upright: 0.5, unknown: 0.75 };

/** The turn that makes most of the text upright. Nothing if the text does not tell. */
function turnOfText(pieces: readonly Piece[]): Rotation | undefined {
  const stated = countLetters(pieces.filter(({ rotation }) => rotation !== undefined));
  if (stated < countLetters(pieces) * MIN_STATED_SHARE_OF_TEXT) return undefined;
  return ROTATIONS.find(
    (turn) => countLetters(pieces.filter(({ rotation }) => rotation === turn)) > stated * MIN_SHARE_OF_TEXT,
  );
}

/** Which way round an area of a page prints best: upright where it can be told, unless sideways is larger. */
export function chooseTurn(area: Box, onPage: readonly Piece[], paper: Paper, maxExcessDots: number): Rotation {
  const pieces = onPage.filter((piece) => holdsMiddleOf(area, piece));
  const [mainBars] = pieces.filter(({ kind }) => kind === 'bars').sort((a, b) => sidesOf(b)[1] - sidesOf(a)[1]);
  const ofText = turnOfText(pieces);
  const upright = ofText ?? 0;
  // With no text to go by: a parcel label has its main barcode at the foot.
  const hasFootAtLeft =
    ofText === undefined &&
    mainBars?.readAlong === DOWN &&
    ACROSS.middle(mainBars) < area.xDots + area.widthDots * FOOT_SHARE;
  const sideways = ({ 0: hasFootAtLeft ? 270 : 90, 90: 0, 180: 270, 270: 0 } as const)[upright];

  const scaleAt = (turn: Rotation): number => fitPage(area, turn, paper, { maxExcessDots }).scale;
  const isLarger = scaleAt(sideways) > scaleAt(upright) * (scaleAt(sideways) === 1 ? 1 : WORTH_TURNING);
  if (!isLarger) return upright;
  const isParcelLabel =
    mainBars && (isAtLeast(area, SIZES.usualParcel) || (ofText === undefined && mainBars.readAlong === DOWN));
  if (paper.labelLengthDots !== undefined || isParcelLabel) return sideways;
  const isKnown = ofText !== undefined || mainBars !== undefined;
  return scaleAt(upright) < MIN_SCALE_ON_ROLL[isKnown ? 'upright' : 'unknown'] ? sideways : upright;
}
