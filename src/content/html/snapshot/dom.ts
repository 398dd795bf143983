const ELEMENT_NODE = 1;

/** Reads a node's built-in property. A form's fields and a page's images hide the properties that share their names. */
export function read<Owner extends object, Key extends keyof Owner>(node: Owner, key: Key): Owner[Key] {
  return Reflect.get(Object.getPrototypeOf(node) as Owner, key, node);
}

/** Goes by `nodeType`, since an element of another frame is no instance of this frame's `Element`. */
export function isElement(value: unknown): value is Element {
  if (typeof value !== 'object' || value === null) return false;
  return Object.getPrototypeOf(value) !== null && read(value as Node, 'nodeType') === ELEMENT_NODE;
}
