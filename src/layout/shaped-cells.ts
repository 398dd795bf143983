import { SHAPED_SCRIPT } from '../model/cells.ts';
import { EM_SHARE } from '../model/font.ts';
import type { TextStyle } from '../model/page.ts';
import { joinWords, sortOntoGrid, splitClusters, TwinStyles, type Cluster } from './prose/clusters.ts';
import { Measurer } from './prose/measurer.ts';
import type { StyledCell } from './text-style.ts';

/** A word wider than this is handed on by syllable, so that it can wrap on the narrowest paper. */
const MAX_WORD_DOTS = 192;
const LETTER = /^[\p{Letter}\p{Mark}\p{Number}]/u;

/** The clusters as the grid is to take them. Arabic and Hebrew stay as they are, since the line orders those itself. */
function clustersOf(text: string, style: TextStyle): Cluster[] {
  const clusters = splitClusters([{ text, style }], text);
  sortOntoGrid(clusters, new TwinStyles());
  let isInShapedScript = true;
  for (const cluster of clusters) {
    if (LETTER.test(cluster.text)) isInShapedScript = SHAPED_SCRIPT.test(cluster.text);
    if (!isInShapedScript) cluster.style = style;
  }
  return joinWords(clusters);
}

/**
 * Cells for text that has a shaped script in it. Each stretch of shaped words takes the whole cells that its natural
 * width needs. Its cells share one style, by which the line joins them again to be drawn as one phrase.
 */
export async function shapedCells(text: string, style: TextStyle): Promise<StyledCell[]> {
  const measurer = new Measurer();
  const clusters = clustersOf(text, style);
  for (const cluster of clusters.flatMap((word) => [word, ...(word.syllables ?? [])])) {
    if (cluster.style.font) cluster.measured = measurer.want(cluster.text, cluster.style);
  }
  await measurer.measure();

  const emDots = style.cell.heightDots * EM_SHARE * style.scaleX;
  const widthDotsOf = ({ measured }: Cluster): number => (measured?.metrics.advance ?? 0) * emDots;
  const columnsFor = (dots: number): number => Math.ceil(dots / (style.cell.widthDots * style.scaleX));
  let stretchDots = 0;
  return clusters
    .flatMap((word) => (word.syllables && widthDotsOf(word) > MAX_WORD_DOTS ? word.syllables : word))
    .map((cluster) => {
      const startDots = stretchDots;
      stretchDots = cluster.style.font ? startDots + widthDotsOf(cluster) : 0;
      const columns = cluster.style.font ? columnsFor(stretchDots) - columnsFor(startDots) : cluster.columns;
      return { text: cluster.text, columns, style: cluster.style };
    });
}
