// The controls of a ready-made picture. Each chooses among the few values that were drawn.

import { button, make } from "../elements";
import { menu } from "../live/controls";

export interface Control {
  kind: "slider" | "menu" | "tick" | "seed";
  label: string;
  texts: string[];
  at: number;
  plays: boolean;
}

/** Makes its element, and returns that with a way to show a position. */
export function control({ kind, label, texts, at }: Control, choose: (position: number) => void) {
  if (kind === "seed") {
    let position = at;
    const onclick = () => choose(++position % texts.length);
    return { node: button("New seed", onclick), show() {} };
  }
  if (kind === "tick") {
    const box = make("input", { type: "checkbox", checked: Boolean(at) });
    box.onchange = () => choose(Number(box.checked));
    return { node: make("label", {}, box, label), show() {} };
  }
  if (kind === "menu") {
    const { node, show } = menu(label, texts, (text) => choose(texts.indexOf(text)));
    show(texts[at]);
    return { node, show() {} };
  }
  const slider = make("input", { type: "range", ariaLabel: label, max: `${texts.length - 1}` });
  const value = make("span");
  slider.oninput = () => choose(slider.valueAsNumber);
  function show(position: number) {
    slider.valueAsNumber = position;
    value.textContent = slider.ariaValueText = texts[position];
  }
  show(at);
  return { node: make("label", {}, label, slider, value), show };
}
