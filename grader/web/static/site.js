// Comforts only: every page works without this file.
"use strict";

// The teacher's link holds the secret after "#". It leaves the address bar before anything else happens.
function enterByLink() {
  const secret = location.hash.slice(1);
  if (!secret || !document.querySelector("[data-teacher]")) return;
  history.replaceState(null, "", location.pathname + location.search);
  const door = document.querySelector("form.door");
  if (door) {
    door.elements.secret.value = secret;
    door.submit();
  }
}

function prepareUpload(form) {
  const status = form.querySelector("[role=status]");
  const button = form.querySelector("button");
  const inputs = [...form.querySelectorAll("input[type=file]")];
  const show = (text, state) => {
    status.textContent = text;
    status.className = state;
    button.disabled = state === "busy";
  };
  form.addEventListener("submit", (event) => {
    const bytes = inputs.flatMap((input) => [...input.files]).reduce((sum, file) => sum + file.size, 0);
    if (bytes > form.dataset.megabytes * 2 ** 20) {
      event.preventDefault();
      show(form.dataset.tooLarge, "refused");
    } else {
      show(form.dataset.busy, "busy");
    }
  });
  // When each work was last saved tells the order of a student's attempts.
  form.addEventListener("formdata", ({ formData }) => {
    const works = [...(form.elements.works?.files ?? [])];
    if (works.length) formData.set("modified", works.map((file) => file.lastModified).join(" "));
  });
  form.addEventListener("change", () => show("", ""));
  addEventListener("pageshow", () => show("", ""));
}

// A file dropped anywhere goes to the page's main field, instead of being opened by the browser.
function acceptDrops(zone) {
  const input = zone.querySelector("input");
  const isOurs = (event) =>
    event.dataTransfer.types.includes("Files") && (event.target === input || event.target.type !== "file");
  addEventListener("dragover", (event) => {
    zone.classList.toggle("over", isOurs(event));
    if (isOurs(event)) event.preventDefault();
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", (event) => {
    zone.classList.remove("over");
    if (!isOurs(event)) return;
    event.preventDefault();
    const chosen = new DataTransfer();
    for (const file of [...event.dataTransfer.files].slice(0, input.multiple ? undefined : 1)) chosen.items.add(file);
    input.files = chosen.files;
    zone.closest("details")?.setAttribute("open", "");
    zone.scrollIntoView({ block: "nearest" });
    if ("sendsAtOnce" in zone.dataset) input.form.requestSubmit();
  });
}

// Of the chapters of all courses, only those of the chosen one can be ticked.
function followCourse(select) {
  const update = () => {
    for (const group of select.form.querySelectorAll("[data-course]")) {
      group.hidden = group.disabled = group.dataset.course !== select.value;
    }
  };
  select.addEventListener("change", update);
  addEventListener("pageshow", update);
}

async function followProgress(bar) {
  const answer = await fetch(bar.dataset.source).catch(() => null);
  const state = answer?.ok ? await answer.json() : null;
  const isUploading = document.querySelector(".busy") || [...document.querySelectorAll("input[type=file]")].some((input) => input.value);
  if (answer && !state?.running && !isUploading) return location.reload();
  document.getElementById("trouble")?.replaceChildren(state?.trouble ?? "");
  if (state?.total) {
    Object.assign(bar, { max: state.total, value: state.done });
    document.getElementById("count").textContent = `${state.done} / ${state.total}`;
  }
  setTimeout(followProgress, 700, bar);
}

enterByLink();
addEventListener("hashchange", enterByLink);
document.querySelectorAll("form[data-busy]").forEach(prepareUpload);
document.querySelectorAll(".drop").forEach(acceptDrops);
document.querySelectorAll("select[data-leads]").forEach(followCourse);
document.querySelectorAll("progress[data-source]").forEach(followProgress);
for (const form of document.querySelectorAll("form[data-confirm]")) {
  form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
}
