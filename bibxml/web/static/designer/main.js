// The designer's preview, downloads and loading.

import { byId } from "./controls.js";
import { showProblems } from "./problems.js";
import { ask } from "./server.js";
import "./settings.js";
import { canUndo, finished, onChange, replace, undo } from "./state.js";
import { keep, recall } from "../storage.js";
import { chosenType } from "./types.js";

const language = document.querySelector("[name=lang]");
const preview = byId("preview");
let isAsking = false;
let isStale = false;

// These are no part of the description, and yet should outlast a reload.
for (const [key, control] of Object.entries({ language, entries: byId("entries"), name: byId("name") })) {
  control.value = recall("sessionStorage", `bibxml-${key}`) ?? control.value;
  addEventListener("pagehide", () => keep("sessionStorage", `bibxml-${key}`, control.value));
}
byId("pasting").open = byId("entries").value !== "";

onChange(refresh);
for (const control of [language, byId("entries"), byId("type")]) control.addEventListener("input", refresh);
for (const button of document.querySelectorAll("[data-format]")) button.addEventListener("click", download);
byId("undo").addEventListener("click", undo);
byId("reset").addEventListener("click", () => replace({ base: "plain" }));
byId("load").addEventListener("change", load);
refresh();

// One request at a time, so that quick typing neither floods the server nor lets an old answer win.
async function refresh() {
  byId("undo").ariaDisabled = !canUndo();
  isStale = true;
  if (isAsking) return;
  isAsking = true;
  preview.ariaBusy = "true";
  while (isStale) {
    isStale = false;
    const values = { description: finished(), entries: byId("entries").value, lang: language.value, type: chosenType };
    showPreview(await ask("preview", values));
  }
  isAsking = false;
  preview.ariaBusy = "false";
}

function showPreview({ html, problems }) {
  showProblems(problems);
  preview.classList.toggle("outdated", html === undefined);
  if (html === undefined) return;
  preview.innerHTML = html;
  for (const element of preview.querySelectorAll("[id]")) element.removeAttribute("id"); // a key may be a control's
  for (const link of preview.querySelectorAll("a")) link.tabIndex = -1;
  const ofType = preview.querySelectorAll(`.type-${CSS.escape(chosenType)}`);
  for (const entry of ofType) entry.classList.add("chosen");
  const [first] = ofType;
  const bottom = preview.scrollTop + preview.clientHeight;
  if (first && (first.offsetTop < preview.scrollTop || first.offsetTop + first.offsetHeight > bottom)) {
    preview.scrollTop = first.offsetTop - first.offsetHeight / 4;
  }
}

async function download({ target }) {
  const values = { description: finished(), format: target.dataset.format, name: byId("name").value };
  const { name, text, problems } = await ask("download", { ...values, lang: language.value });
  if (text === undefined) return showProblems(problems, "Not downloaded:");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  if (preview.classList.contains("outdated")) refresh();
}

async function load({ target }) {
  const [file] = target.files;
  if (!file) return;
  const wrongKind = { problems: [{ severity: "error", message: "Only a .toml can be; a style is made from that." }] };
  const { description, problems } = /\.n?bst$/i.test(file.name) ? wrongKind : await ask("load", { file });
  target.value = "";
  if (!description) return showProblems(problems, `${file.name} is not loaded.`);
  byId("name").value = file.name.replace(/\.toml$/i, "");
  replace(description);
}
