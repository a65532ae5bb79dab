// The description that is being designed, as in its TOML file, with a way back through its changes.

import { keep, recall } from "../storage.js";

export const catalogue = JSON.parse(document.querySelector(".designer").dataset.catalogue);

const DESIGN = "bibxml-design";
const STEPS = "bibxml-design-steps";
const MOST_STEPS = 100;
// All tabs share the design. Each has its own way back.
const earlier = recall("sessionStorage", STEPS) ?? [];
const listeners = [];
let latestSource;

export let description = recall("localStorage", DESIGN) ?? { base: "plain" };

// What another tab has stored is not stored again, or it might take the place of that tab's next change.
addEventListener("storage", ({ key, newValue }) => {
  if (key !== DESIGN || !newValue) return;
  earlier.push(JSON.stringify(description));
  become(JSON.parse(newValue));
});

// After Back, the browser puts old values into the controls, and other tabs may have changed the design.
addEventListener("pageshow", () => become(recall("localStorage", DESIGN) ?? description));

export const base = () => catalogue.bases[description.base] ?? catalogue.bases.plain;
export const canUndo = () => earlier.length > 0;

// If the description has been replaced as a whole, the listener is given the one before.
export const onChange = (listener) => listeners.push(listener);

// Typing into one control is one step to undo.
export function change(work, source) {
  if (!source || source !== latestSource) earlier.push(JSON.stringify(description));
  latestSource = source;
  work();
  announce();
  store();
}

export function replace(other) {
  earlier.push(JSON.stringify(description));
  become(other);
  store();
}

export function undo() {
  if (!canUndo()) return;
  become(JSON.parse(earlier.pop()));
  store();
}

// Groups and texts that are still empty are not sent.
export const isFilled = (part) => Boolean(part.field || part.text?.trim() || part.fields?.some(isFilled));

export const finished = () =>
  JSON.stringify(description, (key, value) => (key === "fields" && value.filter ? value.filter(isFilled) : value));

function become(other) {
  const before = description;
  description = other;
  latestSource = undefined;
  announce(before);
}

function store() {
  keep("localStorage", DESIGN, description);
}

function announce(before) {
  keep("sessionStorage", STEPS, earlier.slice(-MOST_STEPS));
  for (const listener of listeners) listener(before);
}
