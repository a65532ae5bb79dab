// The description that is being designed, as in its TOML file, with a way back through its changes.

export const catalogue = JSON.parse(document.querySelector(".designer").dataset.catalogue);

const STORED = "bibxml-designer";
const earlier = [];
const listeners = [];
let latestSource;

export let description = stored() ?? { base: "plain" };

export const base = () => catalogue.bases[description.base] ?? catalogue.bases.plain;
export const canUndo = () => earlier.length > 0;

// The listener is told whether the description is another object now, so that every control must be set again.
export const onChange = (listener) => listeners.push(listener);

// Typing into one control is one step to undo.
export function change(work, source) {
  if (!source || source !== latestSource) earlier.push(JSON.stringify(description));
  latestSource = source;
  work();
  announce(false);
}

export function replace(other) {
  earlier.push(JSON.stringify(description));
  become(other);
}

export const undo = () => become(JSON.parse(earlier.pop()));

// Without the groups and texts that are still empty.
export function finished() {
  const filled = (parts) =>
    parts
      .map((part) => (part.fields ? { ...part, fields: filled(part.fields) } : part))
      .filter((part) => part.field || part.text?.trim() || part.fields?.length);
  const types = Object.entries(description.types ?? {}).map(([name, type]) => [
    name,
    type.fields ? { ...type, fields: filled(type.fields) } : type,
  ]);
  return JSON.stringify({ ...description, types: Object.fromEntries(types) });
}

function become(other) {
  description = other;
  latestSource = undefined;
  announce(true);
}

function announce(isReplaced) {
  try {
    localStorage.setItem(STORED, JSON.stringify(description));
  } catch {
    // A browser may refuse storage. The design then lasts as long as the page.
  }
  for (const listener of listeners) listener(isReplaced);
}

function stored() {
  try {
    return JSON.parse(localStorage.getItem(STORED));
  } catch {
    return null;
  }
}
