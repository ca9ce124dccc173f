// The little of the DOM that the page uses. TypeScript's own DOM library would declare `name`, `Node` and hundreds of
// other globals for the whole project. There is no `innerHTML` here: source text only ever becomes text nodes.

export interface PageEvent {
  readonly target: PageElement;
  readonly key?: string;
  readonly ctrlKey?: boolean;
  readonly metaKey?: boolean;
  readonly altKey?: boolean;
  preventDefault(): void;
}

interface EventSource {
  addEventListener(type: string, listener: (event: PageEvent) => void): void;
}

export type Child = PageElement | string;

export interface PageElement extends EventSource {
  className: string;
  textContent: string;
  value: string;
  hidden: boolean;
  disabled: boolean;
  tabIndex: number;
  scrollTop: number;
  readonly dataset: Record<string, string | undefined>;
  append(child: Child): void;
  after(sibling: Child): void;
  remove(): void;
  replaceChildren(...children: Child[]): void;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
  querySelector(selector: string): PageElement | null;
  querySelectorAll(selector: string): Iterable<PageElement>;
  closest(selector: string): PageElement | null;
  contains(other: PageElement | null): boolean;
  getBoundingClientRect(): { readonly top: number; readonly bottom: number };
  scrollIntoView(options: { block: "nearest" | "center" }): void;
  focus(options?: { preventScroll: boolean }): void;
  blur(): void;
  click(): void;
  select(): void;
}

interface PageDocument extends EventSource {
  readonly documentElement: PageElement;
  readonly activeElement: PageElement | null;
  createElement(tag: string): PageElement;
  /** The page's own markup has every ID that the script asks for. */
  getElementById(id: string): PageElement;
}

interface PageWindow extends EventSource {
  readonly document: PageDocument;
  readonly navigator: { readonly clipboard?: { writeText(text: string): Promise<void> } };
  readonly location: { hash: string };
  readonly history: { replaceState(state: null, title: string, address: string): void };
  /** Throws where the browser keeps nothing for the page. */
  readonly localStorage: { getItem(key: string): string | null; setItem(key: string, value: string): void };
  matchMedia(query: string): { readonly matches: boolean };
  getSelection(): { readonly isCollapsed: boolean };
  confirm(question: string): boolean;
}

export const window = globalThis as unknown as PageWindow;
export const { document } = window;

export function byId(id: string): PageElement {
  return document.getElementById(id);
}

export function make(
  tag: string,
  className: string,
  children: readonly Child[] = [],
  attributes: Readonly<Record<string, string | number | boolean>> = {},
): PageElement {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  for (const child of children) element.append(child);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

export function onClick(element: PageElement, action: () => void): PageElement {
  element.addEventListener("click", action);
  return element;
}
