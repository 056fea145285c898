// Puts an explorer together. board is dashboard.py's Dashboard, and root its element.

import { dressControls } from "./controls.js";
import { make, pushButton, toggle, write } from "./elements.js";
import { reportSettings, settleIn, whenBuilt } from "./notebook.js";
import { showPicture } from "./picture.js";
import { addPlay } from "./play.js";
import { openLine } from "./requests.js";
import { showScene } from "./scene.js";
import { addSteps } from "./steps.ts";
import { addTouch } from "./touch.js";

function addFooter({ board, line, root, el, cue, on, each, signal }) {
  const summary = make("div", { className: "rv-summary", role: "status" });
  const call = make("code", { className: "rv-call", hidden: true });
  const source = make("pre", { className: "rv-source", hidden: true, tabIndex: 0 });
  const bar = make("progress", { hidden: true, ariaLabel: "working" });
  const full = pushButton("Full screen", () =>
    document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen(),
  );
  const tools = [
    toggle("Show call", (shown) => (call.hidden = !shown)),
    toggle("Source", (shown) => (source.hidden = !shown) || line.tell({ do: "source" })),
    pushButton("Download", () => line.tell({ do: "download" })),
    ...(document.fullscreenEnabled ? [full] : []),
  ];
  const extras = make("span", { className: "rv-extras" }, ...tools);
  el.append(make("div", { className: "rv-footer" }, cue, bar, extras), summary, call, source);

  let downloading; // another page on the same kernel hears the answer too
  tools[2].addEventListener("click", () => (downloading = true));
  document.addEventListener("fullscreenchange", () => {
    const filling = root.classList.toggle("rv-full", document.fullscreenElement === root);
    write(full, filling ? "Leave full screen" : "Full screen");
  }, { signal });
  on("msg:custom", (message, buffers) => {
    if (message.source) source.textContent = message.source;
    if ("progress" in message) Object.assign(bar, { hidden: message.progress === null, value: message.progress });
    if (message.download && downloading) {
      const href = URL.createObjectURL(new Blob(buffers, { type: "image/png" }));
      make("a", { href, download: message.download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      downloading = false;
    }
  });
  each(() => {
    write(summary, board.get("words").summary);
    write(call, board.get("words").call);
  });
}

function hasItsControls(root, board) {
  const { labels, buttons } = board.get("setup");
  const count = (selector) => root.querySelectorAll(selector).length;
  return count(".rv-control") === Object.keys(labels).length && count(".rv-tool") === buttons;
}

function assemble(parts) {
  const { board, root, el, on, signal } = parts;
  const updates = [];
  const update = () => updates.forEach((part) => part());
  el.classList.add("rv-body", "tex2jax_ignore", "mathjax_ignore");
  Object.assign(root, { role: "group", ariaLabel: board.get("setup").title });
  parts.each = (part) => updates.push(part); // run now, and after every message
  parts.stage = el.appendChild(make("div", { className: "rv-stage" }));
  parts.cue = make("span", { className: "rv-cue" });
  parts.line = openLine(parts);
  parts.picture = showPicture(parts);
  addFooter(parts);
  dressControls(parts);
  addTouch(parts);
  addSteps(parts);
  if (board.get("setup").plotly) parts.scene = showScene(parts);
  if (board.get("play").interval) addPlay(parts);
  on("change", async () => {
    const painted = parts.picture.renew();
    // Alone, the words would take one frame of the screen, and put their picture off until the next.
    if (!root.matches(".rv-playing")) await painted;
    if (!signal.aborted) update();
  });
  parts.picture.renew();
  update();
  reportSettings(parts);
  settleIn(parts, parts.cue, ".rv-toolbar, .rv-controls, .rv-area");
}

export default { render: whenBuilt(".randviz", hasItsControls, assemble) };
