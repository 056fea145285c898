// What a narrow screen needs: pictures that can be enlarged, and tables of prose that are stacked.

import { button, copy, make } from "../elements";

const READABLE_PX = 700; // the least width of an explorer's whole picture
const PROSE = 90; // letters in a cell, for a table of two columns

/** An enlarged picture scrolls sideways in its place, so its menu and sentence stay beside it. */
export function offerEnlarging() {
  for (const box of document.querySelectorAll<HTMLElement>(".panels, .diagram > a")) {
    const images = [...box.querySelectorAll("img")];
    const drawnFor = Number.parseInt(images[0].style.getPropertyValue("--width"), 10);
    const readable = drawnFor ? 0.85 * Math.min(drawnFor, READABLE_PX) : READABLE_PX;
    const enlarger = button("Enlarge", () => toggle(0));
    const offer = make("div", { className: "enlarge", hidden: true }, enlarger);
    box.after(offer);

    /** across is the share of the width at which the reader pointed. */
    const toggle = (across: number) => {
      const large = box.classList.toggle("enlarged");
      enlarger.textContent = large ? "Fit to the screen" : "Enlarge";
      if (box.matches(".panels")) box.tabIndex = large ? 0 : -1;
      box.scrollLeft = across * box.scrollWidth - box.clientWidth / 2;
    };
    box.addEventListener("click", (event) => {
      if (offer.hidden || (event.target as Element).closest(".solid")) return;
      event.preventDefault();
      const { left, width } = (event.target as Element).getBoundingClientRect();
      toggle((event.clientX - left) / width);
    });
    new ResizeObserver(() => {
      offer.hidden = !box.matches(".enlarged") && images.every((i) => i.offsetWidth >= readable);
    }).observe(box);
  }
}

/** site.css then gives each row a block of its own, in which a cell is named for its column. */
export function stackTables() {
  for (const table of document.querySelectorAll<HTMLTableElement>("article table.docutils")) {
    const rows = [...table.tBodies[0].rows];
    const lengths = rows.flatMap((row) => [...row.cells].map((cell) => cell.textContent.length));
    const names = [...(table.tHead?.rows[0].cells ?? [])];
    if (Math.max(...lengths) < PROSE / Math.max(1, names.length - 1)) continue;
    table.classList.add("stacked");
    for (const cell of rows.flatMap((row) => [...row.cells])) {
      const name = names[cell.cellIndex]?.firstElementChild;
      if (!name?.textContent || !cell.textContent) continue;
      const label = make("span", { className: "column-name" }, ...copy(name).childNodes, ": ");
      cell.firstElementChild?.prepend(label);
    }
  }
}
