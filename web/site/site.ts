// The website's script.

import { Live } from "../live/live";
import { addTabs } from "../live/tabs";
import { offerPictures } from "./explorer";
import { offerEnlarging, stackTables } from "./phone";
import { askForGuesses } from "./predicts";
import { markMatches, showHits } from "./search";

// What waits for a guess is printed too, and needs its size before its picture is drawn.
const { style } = document.documentElement;
addEventListener("beforeprint", () => style.setProperty("--secret", "block"));
addEventListener("afterprint", () => style.removeProperty("--secret"));

for (const root of document.querySelectorAll<HTMLElement>(".explorer"))
  if (root.matches(".live")) new Live(root);
  else offerPictures(root);
document.querySelectorAll<HTMLElement>(".gallery").forEach(addTabs);
askForGuesses();
offerEnlarging();
stackTables();
showHits();
markMatches();

// A formula that is a little too wide for a phone is set smaller.
function fitFormulas() {
  for (const formula of document.querySelectorAll<HTMLElement>(".formula")) {
    formula.style.fontSize = "";
    for (let size = 90; size >= 65 && formula.scrollWidth > formula.clientWidth; size -= 5)
      formula.style.fontSize = `${size}%`;
  }
}
addEventListener("resize", fitFormulas);
document.fonts.addEventListener("loadingdone", fitFormulas);
fitFormulas();

// What scrolls sideways must be within reach of the keyboard.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries)
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
});
for (const box of document.querySelectorAll(".formula, .table-wrapper, pre"))
  scrollers.observe(box);

// A lazy picture that was never scrolled to would be missing on paper.
const fetchAll = () => {
  for (const image of document.images) image.loading = "eager";
};
addEventListener("beforeprint", fetchAll);
addEventListener("load", fetchAll);
