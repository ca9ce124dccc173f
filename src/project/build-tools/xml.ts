// XML as build files use it: elements with attributes and text, looked up by a path of names.

import { parseXml as parse, XmlElement, XmlError } from "@rgrove/parse-xml";

export type { XmlElement };

/** The root element. Old POMs use HTML's entities without declaring them, so those are let through. */
export function parseXml(text: string): XmlElement | Error | undefined {
  try {
    return parse(text.trimStart(), { ignoreUndefinedEntities: true }).root ?? undefined;
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

/** The elements at a path such as `build/plugins/plugin`, where `*` is any name. */
export function elementsAt(root: XmlElement | undefined, path: string): XmlElement[] {
  let found = root === undefined ? [] : [root];
  for (const name of path.split("/")) {
    found = found.flatMap(childrenOf).filter((child) => name === "*" || child.name === name);
  }
  return found;
}

export function descendantsOf(root: XmlElement): XmlElement[] {
  return childrenOf(root).flatMap((child) => [child, ...descendantsOf(child)]);
}

export function textAt(root: XmlElement | undefined, path: string): string | undefined {
  return elementsAt(root, path).at(0)?.text.trim();
}

export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attributes[name];
}

function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}
