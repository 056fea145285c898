// A 3D scene projected on a plain canvas, in the place and size that plotly.js gives it.

import { columns, type Eye, type Layer, type Scene } from "../explorer/scene.js";

const SIDE = 0.559; // of the cube, as a share of the stage's height
const MIDDLE = 0.523; // of the height, below the title

type Spot = [left: number, top: number, depth: number];
type Pen = CanvasRenderingContext2D;

export function drawFlat(canvas: HTMLCanvasElement, scene: Scene, eye: Eye) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext("2d");
  if (!pen || !height) return;
  Object.assign(canvas, { width: 2 * width, height: 2 * height }); // sharp on a phone and on paper
  pen.scale(2, 2);

  const [low, high] = scene.limits;
  const around = Math.atan2(eye[1], eye[0]);
  const above = Math.atan2(eye[2], Math.hypot(eye[0], eye[1]));
  const [cos, sin] = [Math.cos(around), Math.sin(around)];
  const [level, tilt] = [Math.cos(above), Math.sin(above)];
  const [centre, unit] = [(low + high) / 2, (SIDE * height) / (high - low)];
  const project = (point: number[]): Spot => {
    const [x, y, z] = point.map((along) => (along - centre) * unit);
    const near = x * cos + y * sin;
    const up = z * level - near * tilt;
    return [width / 2 + y * cos - x * sin, MIDDLE * height - up, near * level + z * tilt];
  };

  pen.font = "14px sans-serif";
  pen.textAlign = "center";
  pen.fillStyle = "#1F2328";
  pen.strokeStyle = "#8A9099";
  scene.labels.forEach((label, axis) => {
    const across = [low, high].flatMap((p) => [low, high].map((q) => [p, q]));
    const at = (pair: number[], along: number) => project(pair.toSpliced(axis, 0, along));
    for (const pair of across) pen.stroke(path([at(pair, low), at(pair, high)]));
    // Name each axis beside its lowest edge, or its leftmost for the upright one.
    const middles = across.map((pair) => at(pair, centre));
    const [[left, top]] = middles.sort((p, q) => (axis === 2 ? p[0] - q[0] : q[1] - p[1]));
    if (axis === 2 && level > 0.2) pen.fillText(label, left - 20, top);
    if (axis < 2 && Math.abs(axis ? cos : sin) > 0.2)
      pen.fillText(label, left + 0.1 * (left - width / 2), top + 22);
  });
  for (const layer of scene.layers) {
    const [x, y, z] = columns(layer.xyz);
    const spots = Array.from(x, (_, k) => project([x[k], y[k], z[k]]));
    drawLayer(pen, layer, spots, Math.max(1, height / 450));
  }
}

function drawLayer(pen: Pen, { mode, size, colours, index }: Layer, spots: Spot[], scale: number) {
  pen.fillStyle = pen.strokeStyle = colours[0];
  pen.lineWidth = (mode === "lines" ? size / 2 : 0.75) * scale;
  if (mode === "lines") pen.stroke(path(spots));
  else if (mode === "sheet") {
    const outline = path([...spots, spots[0]]);
    pen.stroke(outline);
    pen.globalAlpha = 0.1;
    pen.fill(outline);
    pen.globalAlpha = 1;
  } else
    for (const k of [...spots.keys()].sort((i, j) => spots[i][2] - spots[j][2])) {
      if (colours.length > 1) pen.fillStyle = colours[index[k]];
      pen.beginPath();
      pen.arc(spots[k][0], spots[k][1], 0.5 * size * scale, 0, 2 * Math.PI);
      pen.fill();
    }
}

function path(spots: Spot[]) {
  const line = new Path2D();
  spots.forEach(([left, top], k) => {
    if (k && !Number.isNaN(spots[k - 1][0])) line.lineTo(left, top);
    else line.moveTo(left, top);
  });
  return line;
}
