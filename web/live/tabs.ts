// The front page shows one of its pictures at a time: the one that the address names.

import { button, make } from "../elements";

export function addTabs(gallery: HTMLElement) {
  const sheets = [...gallery.querySelectorAll<HTMLElement>("[data-tab]")];
  const idOf = (sheet: HTMLElement) => sheet.querySelector(".live")?.id;
  const tabs = sheets.map((sheet) => button(sheet.dataset.tab ?? "", () => choose(sheet)));
  function choose(sheet: HTMLElement) {
    history.replaceState(null, "", `#${idOf(sheet)}`);
    update();
  }
  function update() {
    const chosen = sheets.find((sheet) => location.hash === `#${idOf(sheet)}`) ?? sheets[0];
    sheets.forEach((sheet, k) => {
      sheet.hidden = sheet !== chosen;
      tabs[k].ariaPressed = `${sheet === chosen}`;
    });
  }
  gallery.prepend(
    make("div", { className: "tools tabs", role: "group", ariaLabel: "Pictures" }, ...tabs),
  );
  addEventListener("hashchange", update);
  update();
}
