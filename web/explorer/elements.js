// Small helpers for the other scripts.

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const pushButton = (textContent, onclick) => make("button", { className: "jupyter-button", textContent, onclick });

export function toggle(label, changed) {
  const button = pushButton(label, () => changed((button.ariaPressed = button.ariaPressed !== "true")));
  button.ariaPressed = false;
  return button;
}

// Writing the same text again would make a screen reader repeat it, and the page lay itself out.
export function write(element, text) {
  if (element.textContent === text) return;
  if (element.firstChild && text) element.firstChild.data = text; // a new node would restyle its ancestors
  else element.textContent = text;
}

export function watch(Observer, element, changed, signal) {
  const observer = new Observer((entries) => changed(entries.at(-1)));
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
}

// The direction of an arrow key, which then does nothing else.
export function arrow(event) {
  const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (move) event.preventDefault(), event.stopPropagation();
  return move;
}
