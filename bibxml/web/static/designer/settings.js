// The choices that hold for every type of entry. One that was never made follows the base.

import { byId, copyOf, show, valueOf } from "./controls.js";
import { base, change, description, onChange } from "./state.js";

const controls = document.querySelectorAll(".settings [data-key]");

for (const control of controls) {
  control.addEventListener("input", () => change(() => store(control), control.options ? undefined : control));
}
onChange(showAll);
showAll(true);

function store(control) {
  const [key, name] = control.dataset.key.split(".");
  if (name) (description.names ??= {})[name] = valueOf(control) ?? Number(control.min);
  else description[key] = valueOf(control);
}

function showAll(isReplaced) {
  for (const control of controls) {
    const [key, name] = control.dataset.key.split(".");
    const value = name ? (description.names?.[name] ?? base().names[name]) : (description[key] ?? base()[key]);
    if (isReplaced || control !== document.activeElement) show(control, value ?? base().name);
  }
  if (isReplaced) showSort();
}

// There is always one more than is in use.
function showSort() {
  const keys = description.sort ?? [];
  byId("sort").replaceChildren(...[...keys, null].map(sortControl));
}

function sortControl(key, place) {
  const label = copyOf("sort-key");
  const select = label.querySelector("select");
  label.firstChild.textContent = place ? "Then by" : "Sort by";
  select.options[0].text = place ? "Nothing more" : "The base’s order";
  show(select, key);
  select.addEventListener("input", () => {
    change(() => {
      const keys = [...byId("sort").querySelectorAll("select")].map(valueOf).filter(Boolean);
      description.sort = place || valueOf(select) ? keys : undefined;
    });
    showSort();
    [...byId("sort").querySelectorAll("select")].slice(0, place + 1).at(-1).focus();
  });
  return label;
}
