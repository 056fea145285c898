// Clicks and drags in the picture, by mouse, finger or keyboard. gestures.py gives them meaning.

import { arrow, make, write } from "./elements.js";

const NUDGE = 1 / 100; // of an area, for an arrow key; ten times that with Shift

export function addTouch({ board, line, picture: { frame }, cue, each }) {
  const areas = [];

  function addArea(index) {
    const sight = make("span", { className: "rv-sight" });
    const area = frame.appendChild(make("div", { className: "rv-area", tabIndex: 0, role: "application" }, sight));
    const state = () => board.get("areas")[index];
    let aim = [0.5, 0.5];
    let held = 0; // which of the grips the keyboard has
    const drags = () => state().grips.length > 0;
    const grip = () => state().grips[held % state().grips.length];
    area.showSight = () => {
      const [left, top, width, height] = state().box;
      if (drags()) aim = [(grip()[0] - left) / width, (grip()[1] - top) / height];
      Object.assign(sight.style, { left: `${100 * aim[0]}%`, top: `${100 * aim[1]}%` });
    };

    function send(at, pressed) {
      const place = frame.getBoundingClientRect();
      at = [(at[0] - place.left) / place.width, (at[1] - place.top) / place.height];
      line.latest("touch", { do: "touch", at, held: drags(), ...(pressed && { press: [index, ...at] }) });
    }
    const pointer = (event) => [event.clientX, event.clientY];

    area.onpointerdown = (event) => {
      if (!drags() || event.button) return;
      area.setPointerCapture(event.pointerId);
      send(pointer(event), true);
    };
    area.onpointermove = (event) => area.hasPointerCapture(event.pointerId) && send(pointer(event));
    area.onlostpointercapture = () => line.latest("touch", { do: "touch", held: false });
    area.onclick = (event) => drags() || send(pointer(event), true); // a swipe still scrolls
    area.onkeydown = (event) => {
      const move = arrow(event)?.map((unit) => unit * NUDGE * (event.shiftKey ? 10 : 1));
      const pressed = (event.key === "Enter" || event.key === " ") && !event.shiftKey;
      if (move && drags()) line.latest("nudge", { do: "nudge", press: [index, ...grip()], by: move.map((x) => x / 3) });
      else if (move) aim = aim.map((share, axis) => Math.min(1, Math.max(0, share + move[axis])));
      if (pressed) event.preventDefault(), held++;
      area.showSight();
      if (!pressed || drags()) return;
      const { left, top, width, height } = area.getBoundingClientRect();
      send([left + aim[0] * width, top + aim[1] * height], true);
    };
    return area;
  }

  each(() => {
    const wanted = board.get("areas");
    while (areas.length > wanted.length) areas.pop().remove();
    wanted.forEach(({ box, cue, grips }, index) => {
      const area = (areas[index] ??= addArea(index));
      const [left, top, width, height] = box.map((share) => `${100 * share}%`);
      Object.assign(area.style, { left, top, width, height });
      area.classList.toggle("rv-drags", grips.length > 0);
      area.showSight();
      const keys = grips.length ? "Or move it with the arrow keys." : "Or aim with the arrow keys, and press Enter.";
      area.ariaLabel = `${cue} ${keys}${grips.length > 1 ? " Enter takes the next handle." : ""}`;
    });
    write(cue, [...new Set(wanted.map((area) => area.cue))].join(" "));
  });
}
