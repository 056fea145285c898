// What ipywidgets' controls lack: exact sliders with names, grouped menus, complaints and folding.

import { make, pushButton, write } from "./elements.js";

export function dressControls({ board, line, root, on, each }) {
  const { labels, groups, boxes, slow, lcg, folded } = board.get("setup");
  const control = (name) => root.querySelector(`.rv-name-${CSS.escape(name)}`);
  const sliders = Object.keys(board.get("stops")).map(addSlider);
  const recurrence = make("span", { className: "rv-recurrence" });
  const fold = pushButton("", () => unfold(fold.ariaExpanded !== "true"));
  const sourced = ["generator", ...(lcg ? "acm" : ""), "seed"];

  if (lcg) root.querySelector(".rv-numbers").before(recurrence);
  if (folded) {
    fold.className = "rv-fold";
    control("generator").before(fold);
    unfold(false);
  }

  function unfold(open) {
    fold.ariaExpanded = open;
    root.classList.toggle("rv-folded", !open);
  }

  function addSlider(name) {
    const box = control(name).querySelector("input");
    const slider = make("input", { type: "range", ariaLabel: labels[name] });
    const boxModel = board.widget_manager.get_model(boxes[name]);
    let held, moved, carried;
    function announce(text) {
      const number = Number(text.replaceAll(",", ""));
      slider.ariaValueText = text;
      slider.ariaValueNow = Number.isFinite(number) ? number : null;
      if (slow && moved) box.value = text; // nothing else shows where it is until it is let go
    }
    const slide = () => line.latest(name, { do: "slide", name, stop: slider.valueAsNumber });
    slider.oninput = (event) => {
      event.stopPropagation(); // the box's own view would take it for typing
      moved = true;
      announce(board.get("stops")[name][slider.value]);
      if (!slow) slide();
    };
    slider.onchange = (event) => (event.stopPropagation(), slow && slide());
    slider.onpointerdown = () => (held = true);
    slider.onpointerup = slider.onpointercancel = () => ((held = false), setTimeout(follow));
    control(name).append(slider);

    // A typed value and the one that replaces it may both arrive before the next picture is painted.
    on("change:positions", (_, positions) => positions[name][1] === carried || (carried = undefined));

    // Once the kernel has caught up, its word is final. It may have refused the last stop.
    function follow() {
      const [position, text] = board.get("positions")[name];
      if (text !== carried) boxModel.then((model) => model.set_state({ value: text }));
      carried = text;
      if (held || (moved && line.pending())) return;
      slider.max = board.get("stops")[name].length - 1;
      slider.value = position;
      announce(text);
      moved = false;
    }
    return follow;
  }

  // The menu's view counts its options and ignores their parents, so they can be regrouped.
  function group(name) {
    const menu = control(name).querySelector("select");
    if (!menu || menu.querySelector("optgroup") || !Object.keys(groups[name]).length) return;
    const chosen = menu.selectedIndex;
    let parent = menu;
    for (const option of [...menu.options]) {
      const label = groups[name][option.value.replaceAll("\u00a0", " ")];
      if (label !== parent.label) parent = label ? menu.appendChild(make("optgroup", { label })) : menu;
      parent.append(option);
    }
    menu.selectedIndex = chosen;
  }

  function complain(name, sentence) {
    let note = control(name).querySelector(".rv-note");
    if (!sentence) return note?.remove();
    if (folded && sourced.includes(name)) unfold(true);
    note ??= control(name).appendChild(make("div", { className: "rv-note", role: "alert" }));
    write(note, sentence);
  }

  each(() => {
    const words = board.get("words");
    for (const follow of sliders) follow();
    for (const name of Object.keys(groups)) group(name);
    for (const name of Object.keys(labels)) {
      control(name).classList.toggle("rv-idle", board.get("idle").includes(name));
      complain(name, board.get("notes")[name]);
    }
    write(recurrence, words.recurrence || "An LCG shows a, c and m.");
    recurrence.classList.toggle("rv-hint", !words.recurrence);
    write(fold, words.brief ?? "");
  });
}
