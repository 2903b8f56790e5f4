// The desk's comforts: every page works without this file.
"use strict";

// By the key's place and not its letter, so that a Russian layout has the same keys.
function shortcutOf(event) {
  if (event.repeat || event.altKey || event.metaKey || event.shiftKey) return null;
  if (event.target.matches("input:not([type=checkbox], [type=radio], [type=file]), textarea, select, .scroll")) return null;
  if (event.ctrlKey && event.code !== "KeyZ") return null;
  const name = /^[0-9]$/.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  return document.querySelector(`[aria-keyshortcuts="${CSS.escape(name)}"]`);
}

addEventListener("keydown", (event) => {
  const control = shortcutOf(event);
  if (!control) return;
  event.preventDefault();
  control.click();
});

// A second click or key, while the first is being saved, would be refused as another tab's.
let isSending = false;
addEventListener("pageshow", () => (isSending = false));
addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.dataset.busy) return;
  const isForNobody = event.target.matches(".offer") && !event.target.querySelector(":checked");
  if (isSending || isForNobody) return event.preventDefault();
  isSending = true;
  event.submitter?.classList.add("busy");
});

function showMarkedCells() {
  for (const mark of document.querySelectorAll(".excerpt .scroll mark")) {
    const frame = mark.closest(".scroll");
    frame.scrollLeft += mark.closest("td").getBoundingClientRect().right - frame.getBoundingClientRect().right + 24;
  }
}
showMarkedCells();
addEventListener("resize", showMarkedCells);

for (const link of document.querySelectorAll("a[data-slow]")) {
  const status = link.closest(".card").querySelector("[data-words]");
  link.addEventListener("click", () => (status.textContent = status.dataset.words));
}

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}
