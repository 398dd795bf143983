export function find<Found>(selector: string, kind: new () => Found, root: ParentNode = document): Found {
  const found = root.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`pos.html has no ${selector}.`);
}

export function copyOf(template: string): DocumentFragment {
  return document.importNode(find(template, HTMLTemplateElement).content, true);
}
