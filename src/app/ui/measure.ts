const heightsByProperty = new Map<string, Map<Element, number>>();

/**
 * Keeps a CSS property of the page at the element's height, until the returned function is called.
 * Where elements share a property it has the greatest height, so those on hidden screens do not count.
 */
export function publishHeight(element: HTMLElement, property: `--${string}`): () => void {
  const heights = heightsByProperty.get(property) ?? new Map<Element, number>();
  heightsByProperty.set(property, heights);
  const publish = (): void => {
    document.documentElement.style.setProperty(property, `${Math.max(0, ...heights.values())}px`);
  };
  const observer = new ResizeObserver(() => {
    heights.set(element, element.offsetHeight);
    publish();
  });
  observer.observe(element, { box: 'border-box' });
  return () => {
    observer.disconnect();
    heights.delete(element);
    publish();
  };
}
