// The notebook's boxes, sliders, menus and tick boxes, under the notebook's labels.

import { make } from "../elements";
import { type Control, type Name, type Settings, textOf } from "./settings";

const NEARBY = 64n; // steps of a slider that follows its value

export interface Field {
  node: HTMLElement;
  show(value: Settings[Name]): void;
}

export function menu(label: string, options: string[], choose: (option: string) => void) {
  const select = make("select", { ariaLabel: label, onchange: () => choose(select.value) });
  select.append(...options.map((option) => new Option(option)));
  const show = (value: unknown) => {
    select.value = `${value}`;
  };
  return { node: make("label", {}, label, select), show };
}

export function field(control: Control, set: (text: string) => void): Field {
  const { label, options, limits } = control;
  if (options) return menu(label, options, set);
  if (limits) return number(control, set);
  const box = make("input", { type: "checkbox", onchange: () => set(`${box.checked}`) });
  const show = (value: unknown) => {
    box.checked = Boolean(value);
  };
  return { node: make("label", {}, box, label), show };
}

function number({ label, stops: fixed }: Control, set: (text: string) => void): Field {
  let stops = fixed?.map(BigInt) ?? [];
  const box = make("input", {
    type: "text",
    ariaLabel: label,
    autocomplete: "off",
    spellcheck: false,
  });
  const slider = make("input", { type: "range", ariaLabel: label, autocomplete: "off" });
  box.onchange = () => set(box.value);
  box.onfocus = () => box.select();
  slider.oninput = () => set(`${stops[slider.valueAsNumber]}`);
  function show(given: Settings[Name]) {
    const value = BigInt(given);
    if (!fixed && !stops.includes(value)) {
      const first = value <= NEARBY ? 0n : value - NEARBY / 2n;
      stops = Array.from({ length: Number(NEARBY) + 1 }, (_, k) => first + BigInt(k));
    }
    box.value = slider.ariaValueText = textOf(value);
    slider.max = `${stops.length - 1}`;
    slider.valueAsNumber = stops.filter((stop) => stop < value).length;
  }
  return {
    node: make("div", { className: "number" }, make("label", {}, label, box), slider),
    show,
  };
}
