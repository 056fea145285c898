import { make } from "./elements.js";
import { settleIn, whenBuilt } from "./notebook.js";

// A Jupyter server drops the connection on a message over 10 MiB, so a file travels in pieces.
const PIECE = 2 ** 22;

function addChooser(parts) {
  const { model, el } = parts;
  const chooser = document.createElement("input");
  chooser.type = "file";
  chooser.hidden = true;
  const button = document.createElement("button");
  button.className = "jupyter-button widget-button mod-primary";
  button.textContent = "Choose a file";
  button.onclick = () => button.ariaDisabled === "true" || chooser.click();

  chooser.onchange = async () => {
    const [file] = chooser.files;
    if (!file) return;
    const { name, size } = file;
    button.ariaDisabled = true; // disabling it outright would lose the keyboard's place
    try {
      if (size === 0 || size > model.get("limit")) {
        model.send({ name, size, start: 0 });
        return;
      }
      for (let start = 0; start < size; start += PIECE) {
        const piece = await file.slice(start, start + PIECE).arrayBuffer();
        model.send({ name, size, start }, undefined, [piece]);
      }
    } catch {
      model.send({ name, unreadable: true });
    } finally {
      button.ariaDisabled = false;
      chooser.value = ""; // so that the same file, once mended, can be chosen again
    }
  };
  el.append(button, chooser);
  const cue = make("div");
  parts.root.append(cue);
  settleIn(parts, cue, ".widget-hbox");
}

export default { render: whenBuilt(".rv-upload", () => true, addChooser) };
