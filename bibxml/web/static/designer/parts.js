// The rows of one layout: a part is a field, a text or a group of those.

import { byId, copyOf, show, valueOf } from "./controls.js";
import { makeMovable } from "./moving.js";

const USUAL = { text: "", before: "", after: "", font: "plain", case: "as-written", quotes: false, then: ", " };

let layout;
let edit;
// The row of each part, and the list of each array of parts.
const elements = new Map();

byId("new-field").addEventListener("submit", (event) => {
  event.preventDefault();
  add({ field: event.target.elements.name.value.toLowerCase() });
  event.target.reset();
});
byId("new-text").addEventListener("click", () => add({ text: "" }).querySelector("input").focus());
byId("new-group").addEventListener("click", () => add({ fields: [] }).querySelector("input").focus());
byId("full-stop").addEventListener("input", ({ target }) =>
  edit(() => (layout["full-stop"] = target.checked ? undefined : false)),
);

// Every change to the layout is handed to `editing`, with the control that is being typed into.
export function showLayout(shown, editing) {
  [layout, edit] = [shown, editing];
  byId("full-stop").checked = layout["full-stop"] ?? true;
  showParts();
}

export const controlOf = (part, key) => elements.get(part)?.querySelector(`[data-key="${key}"]`);

function showParts() {
  elements.clear();
  fill(byId("parts"), layout.fields);
}

function fill(list, parts) {
  elements.set(parts, list);
  list.replaceChildren(...parts.map((part) => row(part, parts)));
}

function add(part) {
  edit(() => layout.fields.push(part));
  showParts();
  return elements.get(part);
}

function row(part, siblings) {
  const item = copyOf("part");
  const name = part.field ?? (part.fields ? "group" : "text");
  const unused = [!("text" in part) && ".text", part.fields ? ".font, .case, .quotes" : "ol"];
  for (const element of item.querySelectorAll(unused.filter(Boolean).join())) element.remove();
  item.classList.toggle("group", Boolean(part.fields));
  for (const control of item.querySelectorAll("[data-key]")) bind(control, part, name);

  const [handle, remove] = item.querySelectorAll("button");
  handle.textContent = "text" in part ? "" : name;
  handle.ariaLabel = `Move ${name}`;
  remove.ariaLabel = remove.title = `Remove ${name}`;
  remove.addEventListener("click", () => removeFrom(siblings, part));
  makeMovable(handle, { part, siblings, all: layout.fields, elements, name }, (work) => {
    edit(work);
    showParts();
    focusOn(part);
  });
  if (part.fields) fill(item.querySelector("ol"), part.fields);
  elements.set(part, item);
  return item;
}

function bind(control, part, name) {
  const key = control.dataset.key;
  const isUsual = (value) => value === USUAL[key] && key !== "text";
  const store = (value, typing) => edit(() => (part[key] = isUsual(value) ? undefined : value), typing);
  control.ariaLabel = `${control.previousElementSibling.textContent} of ${name}`;
  if (key === "then") return bindSeparator(control, () => part.then ?? USUAL.then, store);
  show(control, part[key] ?? USUAL[key]);
  control.addEventListener("input", () => store(valueOf(control), control.type === "text" ? control : undefined));
}

// "Other…" puts a box in place of the list while a separator is typed, and the list then has that too.
function bindSeparator(select, current, store) {
  function showCurrent() {
    const value = current().trim() === "." ? "." : current();
    show(select, value);
    if (select.selectedIndex < 0) select.add(new Option(`“${value}”`, JSON.stringify(value), false, true), 0);
  }

  showCurrent();
  select.addEventListener("input", () => {
    if (valueOf(select) !== null) return store(valueOf(select));
    const box = Object.assign(document.createElement("input"), { value: current(), ariaLabel: select.ariaLabel });
    box.addEventListener("input", () => store(box.value, box));
    box.addEventListener("keydown", (event) => event.key === "Enter" && (box.blur(), select.focus()));
    box.addEventListener("blur", () => (box.remove(), (select.hidden = false), showCurrent()));
    select.before(box);
    box.select();
    box.focus();
    select.hidden = true;
  });
}

// A group leaves its fields behind.
function removeFrom(siblings, part) {
  const place = siblings.indexOf(part);
  edit(() => siblings.splice(place, 1, ...(part.fields ?? [])));
  showParts();
  focusOn(siblings[place] ?? siblings.at(-1) ?? layout.fields[0]);
}

function focusOn(part) {
  (elements.get(part)?.querySelector(".handle") ?? byId("new-field").elements.name).focus();
}
