// A 3D scene through plotly.js. The browser owns the camera, so that an update cannot move it.

import { arrow, make, toggle, watch } from "./elements.js";
import { copied, library } from "./library.js";

const TURN_MS = 900;
const BREATH_MS = 100; // the longest rest between two updates
const SPIN = 0.25; // radians a second
const ZOOM = 1.25;
const MAX_CONTEXTS = 6; // browsers allow 8 to 16, and blank the oldest beyond that

export const hasWebGL = () => (globalThis.randvizHasWebGL ??= tryWebGL());

function tryWebGL() {
  const gl = document.createElement("canvas").getContext("webgl");
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(gl);
}

export function columns(xyz) {
  const all = new Float32Array(copied(xyz));
  const n = all.length / 3;
  return [0, 1, 2].map((axis) => all.subarray(axis * n, (axis + 1) * n));
}

// plotly draws a dot as the letter ● of the browser's default font, in which it may be any size.
function dotScale() {
  const pen = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  pen.font = "100px normal";
  pen.fillText("●", 50, 100);
  const ink = pen.getImageData(0, 0, 300, 150).data.filter((alpha) => alpha > 127).length;
  return 23 / Math.sqrt(ink || 1450);
}

function traces({ layers, limits: [low, high] }, scale) {
  const common = { type: "scatter3d", hoverinfo: "skip" };
  const cube = { ...common, mode: "lines", x: [], y: [], z: [], line: { color: "#8A9099", width: 1.5 } };
  for (const [first, second, third] of ["xyz", "yzx", "zxy"])
    for (const p of [low, high])
      for (const q of [low, high]) {
        cube[first].push(low, high, null);
        cube[second].push(p, p, null);
        cube[third].push(q, q, null);
      }
  const marks = layers.filter(({ mode }) => mode !== "sheet").map(({ mode, size, colours, xyz, index }) => {
    const [x, y, z] = columns(xyz);
    const color = colours.length > 1 ? Array.from(new Uint8Array(copied(index)), (i) => colours[i]) : colours[0];
    const marker = { color, size: size * scale * (globalThis.randvizDot ??= dotScale()) };
    return { ...common, mode, x, y, z, ...(mode === "lines" ? { line: { color, width: size * scale } } : { marker }) };
  });
  return [...marks, ...sheets(layers.filter(({ mode }) => mode === "sheet"), common, scale), cube];
}

// All the sheets as one mesh and one outline, since every trace slows a turn.
function sheets(layers, common, scale) {
  const lighting = { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 };
  const mesh = { ...common, type: "mesh3d", x: [], y: [], z: [], i: [], j: [], k: [], vertexcolor: [], lighting, opacity: 0.1 };
  const rim = { ...common, mode: "lines", x: [], y: [], z: [], line: { color: [], width: 1.5 * scale } };
  for (const { xyz, colours: [colour] } of layers) {
    const [first, corners] = [mesh.x.length, columns(xyz)];
    const n = corners[0].length;
    corners.forEach((along, axis) => (mesh["xyz"[axis]].push(...along), rim["xyz"[axis]].push(...along, along[0], null)));
    for (let k = 2; k < n; k++) mesh.i.push(first), mesh.j.push(first + k - 1), mesh.k.push(first + k);
    mesh.vertexcolor.push(...Array(n).fill(colour));
    rim.line.color.push(...Array(n + 2).fill(colour));
  }
  return layers.length ? [mesh, rim] : [];
}

function layout({ limits: [low, high], labels }, camera, scale) {
  const pad = (high - low) * 0.02;
  const axis = (text) => ({
    title: { text, font: { size: 16 * scale } },
    range: [low - pad, high + pad],
    showticklabels: false,
    showgrid: false,
    zeroline: false,
    showspikes: false,
  });
  const aspectratio = { x: ZOOM, y: ZOOM, z: ZOOM };
  const [xaxis, yaxis, zaxis] = labels.map(axis);
  return {
    margin: { l: 0, r: 0, t: 0, b: 0 },
    showlegend: false,
    font: { color: "#1F2328" },
    scene: { xaxis, yaxis, zaxis, camera, aspectratio, aspectmode: "manual", dragmode: "turntable", hovermode: false },
  };
}

const bearing = ({ x, y, z }) => [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))];

// Without perspective, parallel planes seen edge-on are all lines at once.
const cameraAt = (around, above) => ({
  eye: { x: 2 * Math.cos(above) * Math.cos(around), y: 2 * Math.cos(above) * Math.sin(around), z: 2 * Math.sin(above) },
  up: { x: 0, y: 0, z: 1 },
  center: { x: 0, y: 0, z: 0 },
  projection: { type: "orthographic" },
});

// The camera works from the start, and the scene appears once use() has brought plotly.js.
export function openScene({ stage, from, present, moved, dropped, signal }) {
  const el = make("div", { className: "rv-scene" });
  const title = el.appendChild(make("strong"));
  const plot = el.appendChild(make("div", { tabIndex: 0, role: "img" }));
  const hint = el.appendChild(make("small", { textContent: "Loading the 3D view" }));
  stage.append(el);

  const toward = ([x, y, z]) => bearing({ x, y, z });
  let camera = cameraAt(...toward(from));
  const eye = () => [camera.eye.x, camera.eye.y, camera.eye.z];
  const live = (globalThis.randvizScenes ??= new Set()); // those that hold a WebGL context
  const self = { visible: false, release };
  let Plotly, frame, owed, drawn, turning;

  function draw() {
    const scene = present();
    if (!Plotly || signal.aborted || !plot.clientWidth || !scene?.layers) return;
    if (!drawn && live.size >= MAX_CONTEXTS) {
      if (!self.visible) return;
      [...live].find((other) => !other.visible)?.release();
    }
    title.textContent = scene.title;
    plot.ariaLabel = `${scene.title}: 3D view, turned by the arrow keys`;
    const config = { displayModeBar: false, scrollZoom: false, plotGlPixelRatio: Math.min(2, devicePixelRatio) };
    const size = { width: plot.clientWidth, height: plot.clientHeight };
    const scale = Math.max(1, size.height / 420);
    Plotly.react(plot, traces(scene, scale), { ...layout(scene, structuredClone(camera), scale), ...size }, config);
    el.classList.remove("rv-unveiled");
    if (drawn) return;
    drawn = true;
    live.add(self);
    hint.textContent = "Drag to turn";
    plot.on("plotly_relayouting", (change) => {
      camera = change["scene.camera"] ?? camera;
      moved();
      spin(false);
    });
    plot.on("plotly_relayout", (change) => {
      camera = change["scene.camera"] ?? camera;
      dropped?.(eye());
    });
  }

  // Updates that come faster than they can be drawn collapse into the last. A slow frame is followed
  // by a rest, or the browser would read one message a frame, fall behind, and lose its connection.
  function redraw() {
    owed = true;
    frame ??= requestAnimationFrame(() => {
      const start = performance.now();
      const wake = () => ((frame = undefined), owed && redraw());
      setTimeout(() => setTimeout(wake, Math.min(performance.now() - start, BREATH_MS)));
      owed = false;
      draw();
    });
  }

  function release() {
    if (!drawn) return;
    drawn = false;
    live.delete(self);
    const gl = plot.querySelector(".gl-container canvas")?.getContext("webgl");
    Plotly.purge(plot);
    gl?.getExtension("WEBGL_lose_context")?.loseContext();
  }

  function aim(around, above) {
    camera = cameraAt(around, above);
    moved();
    if (drawn) Plotly.relayout(plot, { "scene.camera": structuredClone(camera) });
  }

  // Calls move with the milliseconds gone by, in every frame until it returns false.
  function animate(move) {
    const start = performance.now();
    cancelAnimationFrame(turning);
    (function step() {
      if (move(performance.now() - start) && !signal.aborted) turning = requestAnimationFrame(step);
    })();
  }

  function turn(to, atOnce) {
    const [around, above] = toward(to);
    const [fromAround, fromAbove] = bearing(camera.eye);
    const sweep = Math.atan2(Math.sin(around - fromAround), Math.cos(around - fromAround));
    const instant = atOnce || matchMedia("(prefers-reduced-motion: reduce)").matches;
    spin(false);
    animate((ms) => {
      const t = instant ? 1 : Math.min(1, ms / TURN_MS);
      const eased = t * t * (3 - 2 * t);
      aim(fromAround + eased * sweep, fromAbove + eased * (above - fromAbove));
      return t < 1;
    });
  }

  function spin(wanted) {
    const [around, above] = bearing(camera.eye);
    spinner.ariaPressed = wanted;
    animate((ms) => wanted && (aim(around + (SPIN * ms) / 1000, above), true));
  }
  const spinner = toggle("Spin", spin);

  function nudge(right, down) {
    const [around, above] = bearing(camera.eye);
    spin(false);
    aim(around - right, Math.max(-1.5, Math.min(1.5, above + down)));
  }
  plot.addEventListener("keydown", (event) => {
    const move = arrow(event);
    if (move) nudge(move[0] / 30, move[1] / 30);
  });
  // Scrolling over the scene should scroll the lesson.
  plot.addEventListener("wheel", (event) => event.stopPropagation(), { capture: true });

  watch(ResizeObserver, plot, redraw, signal);
  watch(IntersectionObserver, plot, ({ isIntersecting }) => {
    self.visible = isIntersecting;
    if (!self.visible && spinner.ariaPressed === "true") spin(false);
    if (self.visible && !drawn) redraw();
  }, signal);
  signal.addEventListener("abort", release);
  const use = (loaded) => ((Plotly = loaded), redraw());
  return { el, plot, hint, spinner, eye, redraw, turn, nudge, use, drawn: () => drawn };
}

export function showScene({ board, line, root, stage, picture, on, signal }) {
  if (!hasWebGL()) return void line.ask({ do: "flatten" });
  let steered;
  const { el, spinner, eye, redraw, turn, use } = openScene({
    stage,
    from: board.get("eye"),
    present() {
      if (!board.get("play").playing) steered = false;
      return board.get("scene");
    },
    moved: () => (steered = root.matches(".rv-playing")),
    dropped: (place) => picture.turned(place),
    signal,
  });
  const widener = toggle("Wide", (wide) => root.classList.toggle("rv-wide", wide));
  root.querySelector(".rv-toolbar").append(spinner, widener);

  // A talk's step also says whether the scene spins and is wide. Out of sight, nothing is animated.
  function pose({ turn: to, spin, wide = root.matches(".rv-wide") }) {
    if (wide !== root.matches(".rv-wide")) widener.click();
    const seen = getComputedStyle(stage).visibility === "visible";
    const [now, wanted] = [eye(), to].map(([x, y, z]) => bearing({ x, y, z }));
    const level = Math.abs(now[1] - wanted[1]) < 1e-6;
    if (spin && seen && level && spinner.ariaPressed === "true") return;
    turn(to, spin || !seen || (level && Math.abs(now[0] - wanted[0]) < 1e-6));
    if (spin && seen) spinner.click();
  }
  on("change:scene change:play", redraw);
  on("msg:custom", (message) => message.turn && pose(message));
  library(board.get("setup").plotly, line, on, signal).then(use);

  // plotly takes too long over an update for a smooth Play. So the kernel draws the scene flat,
  // from the camera's present place, until Play stops or the learner turns it.
  stage.addEventListener("rv-painted", () => board.get("scene").layers || el.classList.add("rv-unveiled"));
  return { flatFrom: () => (steered || root.matches(".rv-wide") ? null : eye()) };
}
