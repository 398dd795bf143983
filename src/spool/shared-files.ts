// A till sends the same font and logo with every receipt. Each is stored once, under a digest of its bytes.

/** A smaller file costs less to repeat than to look up. */
const MIN_SHARED_BYTES = 16_384;

export type SharedFile = Blob | Uint8Array | string;

export interface PackedContent {
  /** A copy in which each shared file is its key, as a `String` object. No content has those, as JSON cannot. */
  readonly packed: unknown;
  /** The files that were taken out, by key. */
  readonly files: ReadonlyMap<string, SharedFile>;
}

/** Copies lists, maps and plain objects, and puts everything that is in them through `replace`. */
function mapLeaves(value: unknown, replace: (leaf: unknown) => unknown): unknown {
  const within = <Key>([key, member]: [Key, unknown]): [Key, unknown] => [key, mapLeaves(member, replace)];
  if (Array.isArray(value)) return value.map((member) => mapLeaves(member, replace));
  if (value instanceof Map) return new Map([...(value as Map<unknown, unknown>)].map(within));
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  return isPlain ? Object.fromEntries(Object.entries(value as object).map(within)) : replace(value);
}

export function sizeOf(file: SharedFile): number {
  return file instanceof Blob ? file.size : file.length;
}

function isWorthSharing(leaf: unknown): leaf is SharedFile {
  const isFile = typeof leaf === 'string' || leaf instanceof Uint8Array || leaf instanceof Blob;
  return isFile && sizeOf(leaf) >= MIN_SHARED_BYTES;
}

async function keyOf(file: SharedFile): Promise<string> {
  const form = file instanceof Blob ? `blob ${file.type}` : typeof file;
  // As JSON, since UTF-8 would give every lone surrogate the same bytes.
  const source = typeof file === 'string' ? new TextEncoder().encode(JSON.stringify(file)) : file;
  const bytes = source instanceof Blob ? await source.arrayBuffer() : (source as Uint8Array<ArrayBuffer>);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return `${form} ${btoa(String.fromCharCode(...digest))}`;
}

/** Takes the large files out of a job's content. A page that is not a secure context has no digests, and takes none. */
export async function pack(content: unknown): Promise<PackedContent> {
  const found = new Set<SharedFile>();
  if (crypto.subtle) mapLeaves(content, (leaf) => isWorthSharing(leaf) && found.add(leaf));
  if (found.size === 0) return { packed: content, files: new Map() };
  const files = new Map<string, SharedFile>();
  const keys = new Map<unknown, unknown>();
  for (const file of found) {
    const key = await keyOf(file);
    files.set(key, file);
    keys.set(file, new String(key));
  }
  return { packed: mapLeaves(content, (leaf) => keys.get(leaf) ?? leaf), files };
}

export function unpack({ packed, files }: PackedContent): unknown {
  if (files.size === 0) return packed;
  return mapLeaves(packed, (leaf) => (leaf instanceof String ? files.get(String(leaf)) : leaf));
}
