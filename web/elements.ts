// Making elements, for the extension, the talk and the site.

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const button = (textContent: string, onclick: () => void) =>
  make("button", { textContent, onclick });

export const copy = <Kind extends Element>(element: Kind) => element.cloneNode(true) as Kind;
