/** The evenly spaced lines on which all the edges of a barcode lie. In the unit of the edges given. */
export interface Lattice {
  readonly start: number;
  readonly moduleSize: number;
  /** For each module in turn, whether it lies in a bar. */
  readonly modules: readonly boolean[];
}

/** The shortest Code 128 has more. */
const MIN_EDGES = 16;
/** How far a bar's edge may lie from the lattice, as a share of one module. */
const MAX_EDGE_ERROR = 0.25;
/** Scaled pictures have bars a little wider or narrower than their gaps. */
const MAX_SPREAD_OF_NARROWEST = 1.5;
/** The widest gap is the one before the add-on of an EAN. */
const MAX_RUN_MODULES = 12;

/** Finds the module of a barcode from its edges, which are in order. Undefined for anything that has none. */
export function findLattice(edges: readonly number[]): Lattice | undefined {
  const [start] = edges;
  const end = edges.at(-1);
  if (edges.length < MIN_EDGES || start === undefined || end === undefined) return undefined;
  const runs = edges.slice(1).map((edge, index) => edge - (edges[index] ?? 0));
  const narrowest = Math.min(...runs);
  const narrow = runs.filter((run) => run < narrowest * MAX_SPREAD_OF_NARROWEST);
  const roughSize = narrow.reduce((sum, run) => sum + run) / narrow.length;

  const counts = runs.map((run) => Math.round(run / roughSize));
  if (Math.max(...counts) > MAX_RUN_MODULES) return undefined;
  const modules = counts.flatMap((count, index) => Array<boolean>(count).fill(index % 2 === 0));
  const moduleSize = (end - start) / modules.length;
  const isOnLattice = (edge: number): boolean => {
    const place = (edge - start) / moduleSize;
    return Math.abs(place - Math.round(place)) <= MAX_EDGE_ERROR;
  };
  return edges.every(isOnLattice) ? { start, moduleSize, modules } : undefined;
}
