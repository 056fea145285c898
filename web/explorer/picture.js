// The picture: a quick one as soon as it comes, and a sharp one when nothing has moved for a moment.

import { make, watch } from "./elements.js";

const REST_MS = 200;

// Gives a function that draws it. The direct way takes half the time of a Blob's, but Safari and
// pages on plain HTTP lack it. It writes into reused memory, which is quicker than new.
async function decodeJpeg(data, reused) {
  if (globalThis.ImageDecoder) {
    const decoder = new ImageDecoder({ data, type: "image/jpeg" });
    const { image } = await decoder.decode();
    const planes = await image.copyTo(reused.data, { format: "RGBA" }).catch(() => []);
    image.close(), decoder.close();
    if (planes.length === 1) return (pen) => pen.putImageData(reused, 0, 0); // an old browser ignores the format
  }
  const bitmap = await createImageBitmap(new Blob([data], { type: "image/jpeg" }));
  return (pen) => (pen.drawImage(bitmap, 0, 0), bitmap.close());
}

export function showPicture({ board, line, root, stage, on, signal }) {
  const image = make("img", { className: "rv-picture", draggable: false });
  const moving = make("canvas", { className: "rv-moving", width: 1100, height: 450, hidden: true });
  const frame = stage.appendChild(make("div", { className: "rv-frame" }, image, moving));
  let pixels, visible, timer, eye, shown, decoded;
  let oldest = 0; // no earlier version is painted. From Pause until its answer, none at all is
  let painting = Promise.resolve(); // pictures are decoded one at a time, in order

  // An image loads through the browser's network process, so quick pictures go on a canvas over it.
  async function paint(bytes, version, alt) {
    const lossless = bytes.getUint8(1) === "P".charCodeAt(0); // a PNG, where the quick ones are JPEG
    if (lossless || !image.src) {
      URL.revokeObjectURL(image.src);
      image.src = URL.createObjectURL(new Blob([bytes], { type: lossless ? "image/png" : "image/jpeg" }));
      await image.decode();
      moving.hidden = true;
    } else {
      const draw = await decodeJpeg(bytes, (decoded ??= new ImageData(moving.width, moving.height)));
      if (version < oldest) return;
      draw(moving.getContext("2d", { alpha: false }));
      moving.hidden = false;
    }
    image.dataset.sharp = lossless;
    if (image.dataset.version !== `${version}`) image.dataset.version = version;
    image.alt = alt;
    stage.dispatchEvent(new Event("rv-painted"));
  }

  function put(bytes) {
    const [version, alt] = [shown, `${board.get("titles").join("; ")}. ${board.get("words").summary}`];
    painting = painting.then(async () => {
      const playing = root.matches(".rv-playing");
      if (version !== shown && !(playing && shown - version === 1)) return;
      await paint(bytes, version, alt);
      if (playing) await new Promise(requestAnimationFrame); // so that two that come together are both seen
    }).catch(console.warn);
  }

  function rest() {
    if (line.pending() || root.matches(".rv-playing, .rv-stopped")) return;
    const sharp = image.dataset.sharp === "true" && `${[image.naturalWidth, image.naturalHeight]}` === `${pixels}`;
    line.tell({ do: "rest", size: visible && !sharp ? picture.size() : null, eye });
    eye = undefined;
  }
  const restSoon = () => (clearTimeout(timer), (timer = setTimeout(rest, REST_MS)));

  function measure(entry) {
    const exact = entry.devicePixelContentBoxSize?.[0]; // Safari does not say
    const size = [entry.contentRect.width, entry.contentRect.height].map((css) => css * devicePixelRatio);
    const trusted = exact && Math.abs(exact.inlineSize - size[0]) < 2;
    pixels = trusted ? [exact.inlineSize, exact.blockSize] : size.map(Math.round);
    restSoon();
  }
  const resized = new ResizeObserver((entries) => measure(entries.at(-1)));
  try {
    resized.observe(image, { box: "device-pixel-content-box" }); // which also reports a zoom
  } catch {
    resized.observe(image);
  }
  watch(IntersectionObserver, image, (entry) => (visible = entry.isIntersecting) && restSoon(), signal);
  signal.addEventListener("abort", () => (resized.disconnect(), clearTimeout(timer), URL.revokeObjectURL(image.src)));

  function renew() {
    if (oldest === Infinity && !line.pending()) oldest = board.get("version");
    restSoon();
    if (oldest !== Infinity && shown !== board.get("version")) {
      shown = board.get("version");
      image.dataset.sharp = false;
      put(board.get("picture"));
    }
    return painting;
  }
  on("msg:custom", (message, buffers) => message.sharp === shown && put(buffers[0]));

  const picture = {
    frame,
    renew,
    size: () => (pixels?.[0] ? pixels : null),
    holdUntilAnswered: () => ((oldest = Infinity), (shown = undefined)),
    turned(to) {
      picture.eye = eye = to;
      restSoon();
      stage.dispatchEvent(new Event("rv-turned"));
    },
  };
  return picture;
}
