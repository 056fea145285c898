// Living in a notebook: hiding the stills, keeping keys, and outliving the kernel.

import { make } from "./elements.js";

const OUTPUT = ".jp-OutputArea-child, .output_area, .output_container, .display_data";
const WIDGET = "application/vnd.jupyter.widget-view+json";
const STOPPED = "The kernel has restarted or stopped. Run this cell again, after the cells above it.";

// Calls assemble once the box that model.board names is on the page, and ready(root) is true.
// ipywidgets builds views in its own time, and gives them their classes only once they are shown.
export function whenBuilt(selector, ready, assemble) {
  return ({ model, el }) => {
    const life = new AbortController();
    const { signal } = life;
    model.widget_manager.get_model(model.get("board")).then(async (board) => {
      const built = () => el.closest(selector) && ready(el.closest(selector), board);
      for (let ms = 10; !built() && !signal.aborted; ms = Math.min(ms * 1.2, 250))
        await new Promise((resolve) => setTimeout(resolve, ms));
      function on(event, listener) {
        board.on(event, listener);
        signal.addEventListener("abort", () => board.off(event, listener));
      }
      if (!signal.aborted) assemble({ model, board, el, root: el.closest(selector), on, signal });
    });
    return () => life.abort();
  };
}

// Speaks to the course's JupyterLab extension, if it is there, through two events.
export function reportSettings({ board, line, root, stage, picture, on, signal }) {
  const report = (changed) => {
    const detail = { call: board.get("setup").call, settings: board.get("moved"), eye: picture.eye, changed };
    root.dispatchEvent(new CustomEvent("rv-settings", { bubbles: true, detail }));
  };
  report(false);
  on("change:moved", () => report(true));
  stage.addEventListener("rv-turned", () => report(true));
  document.addEventListener("rv-save", ({ target, detail: waits }) => {
    if (target.contains(root) && board.comm_live) waits.push(line.answer({ do: "save", eye: picture.eye }));
  }, { signal });
}

// cue is the element that gives way to a notice when the kernel stops.
export function settleIn({ board, root, on, signal }, cue, controls) {
  const output = root.closest(OUTPUT); // its stills follow it: see stills.py
  output?.classList.add("rv-host");
  signal.addEventListener("abort", () => output?.classList.remove("rv-host"));

  // JupyterLab would take a letter pressed on a slider to cut the cell. The extension passes on the rest.
  root.addEventListener("focusin", (event) => event.target.setAttribute("data-lm-suppress-shortcuts", "true"));

  function stop() {
    if (signal.aborted || root.matches(".rv-stopped")) return;
    root.classList.add("rv-stopped");
    for (const part of root.querySelectorAll(controls)) part.inert = true;
    cue.replaceWith(make("span", { className: "rv-notice", role: "alert", textContent: STOPPED }));
    root.dispatchEvent(new Event("rv-stopped"));
  }
  const { kernel, context } = board.widget_manager;
  on("comm_live_update", () => board.comm_live || stop());
  if (board.comm_live === false) stop();
  const died = (_, status) => /dead|restarting/.test(status) && stop();
  kernel?.disposed?.connect(stop);
  kernel?.statusChanged?.connect(died);
  signal.addEventListener("abort", () => (kernel?.disposed?.disconnect(stop), kernel?.statusChanged?.disconnect(died)));

  on("msg:custom", ({ stills }) => {
    for (const { outputs } of (stills && context?.model.cells) ?? []) {
      const saved = outputs?.toJSON() ?? [];
      const at = saved.findIndex(({ data }) => data?.[WIDGET]?.model_id === board.model_id);
      stills.forEach((data, k) => {
        const old = saved[at + 1 + k];
        const changed = Object.keys(data).some((kind) => old?.data?.[kind] !== data[kind]);
        if (at >= 0 && old && changed) outputs.set(at + 1 + k, { ...old, data });
      });
    }
  });
}
