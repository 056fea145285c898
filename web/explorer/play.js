// Play, Step and the speed.

import { make, pushButton, watch, write } from "./elements.js";

const AHEAD = 3; // ticks under way at once, which hides a long round trip

export function addPlay({ board, line, root, stage, picture, scene, on, each, signal }) {
  let playing = false;
  let timer, due;
  const button = pushButton("Play", () => play(!playing));
  const speeds = Object.entries({ "½×": 0.5, "1×": 1, "2×": 2, "4×": 4 });
  const options = speeds.map(([label, speed]) => new Option(label, speed, speed === 1, speed === 1));
  const speed = make("select", { ariaLabel: "speed", title: "speed" }, ...options);
  const step = pushButton("Step", () => (play(false), line.latest("step", { do: "step", size: picture.size() })));
  const summary = root.querySelector(".rv-summary");
  const { smooth } = board.get("play");
  button.classList.add("rv-play");
  root.querySelector(".rv-toolbar .widget-dropdown").after(button, ...(smooth ? [] : [step, speed]));

  function play(wanted) {
    if (wanted === playing) return;
    show(wanted);
    if (!wanted) picture.holdUntilAnswered();
    line.ask({ do: "play", playing });
  }

  function show(wanted) {
    playing = wanted;
    root.classList.toggle("rv-playing", playing);
    document.body.classList.toggle("rv-calm", Boolean(document.querySelector(".rv-playing")));
    summary.ariaLive = playing ? "off" : "polite";
    write(button, playing ? "Pause" : "Play");
    clearInterval(timer);
    due = false;
    if (playing) timer = setInterval(() => ((due = true), tick()), board.get("play").interval / speed.value);
  }

  function tick() {
    // Ticks that wait in a slow kernel would only delay Pause.
    if (!due || line.pending() >= (smooth && line.ms < 100 ? AHEAD : 1)) return;
    due = false;
    const size = smooth || speed.value > 1 ? null : picture.size();
    line.ask({ do: "tick", size, eye: smooth ? scene?.flatFrom() : null });
  }

  speed.onchange = () => show(playing);
  let toggled; // an answer from before the last press must not undo it
  on("change:play", () => (toggled = true));
  each(() => {
    const wanted = board.get("play").playing;
    if (wanted !== playing && (!line.pending() || (toggled && !wanted))) show(wanted);
    toggled = false;
    tick();
  });
  watch(IntersectionObserver, stage, ({ isIntersecting }) => isIntersecting || play(false), signal);
  document.addEventListener("visibilitychange", () => document.hidden && play(false), { signal });
  signal.addEventListener("abort", () => show(false));
  root.addEventListener("rv-stopped", () => show(false));
}
