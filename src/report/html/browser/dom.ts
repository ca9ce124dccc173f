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
  checked: boolean;
  disabled: boolean;
  tabIndex: number;
  scrollTop: number;
  append(child: Child): void;
  replaceChildren(...children: Child[]): void;
  getAttribute(name: string): string | null;
  setAttribute(name: string, value: string): void;
  querySelector(selector: string): PageElement | null;
  contains(other: PageElement | null): boolean;
  scrollIntoView(options: { block: "nearest" }): void;
  focus(): void;
  select(): void;
}

export interface PageDocument extends EventSource {
  readonly documentElement: PageElement;
  readonly activeElement: PageElement | null;
  createElement(tag: string): PageElement;
  /** The page's own markup has every ID that the script asks for. */
  getElementById(id: string): PageElement;
}

export interface PageWindow {
  readonly document: PageDocument;
  readonly navigator: { readonly clipboard?: { writeText(text: string): Promise<void> } };
  matchMedia(query: string): { readonly matches: boolean };
}

export type MakeElement = (tag: string, className: string, children?: readonly Child[]) => PageElement;

export function elementMaker(document: PageDocument): MakeElement {
  return (tag, className, children = []) => {
    const element = document.createElement(tag);
    if (className !== "") element.className = className;
    for (const child of children) element.append(child);
    return element;
  };
}

/** Messages quote code in backticks. */
export function prose(make: MakeElement, message: string): Child[] {
  return message.split(/`([^`]*)`/).map((part, index) => (index % 2 === 0 ? part : make("code", "quoted", [part])));
}
