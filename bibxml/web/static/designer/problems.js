// What the server finds wrong. It names a key of the description, and the page names and marks that key's control.

import { byId } from "./controls.js";
import { controlOf } from "./parts.js";
import { description, isFilled } from "./state.js";

const OF_NAMES = /^(names\.[a-z-]+) /;
const OF_PART = /^types\.([^. ]+)\.fields\[(\d+)\](?:\.fields\[(\d+)\])?(?:\.([a-z]+))? /;

export function showProblems(problems, heading = "") {
  for (const control of document.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
  const notices = problems.map(({ severity, message }) => {
    const { start, name, control } = placeOf(message);
    if (control && severity === "error") control.ariaInvalid = "true";
    const notice = document.createElement("p");
    notice.className = `notice ${severity}`;
    // The list of terms is on the page.
    notice.textContent = `${heading} ${name} ${message.slice(start.length).replace(/ The terms are .*/, "")}`.trim();
    return notice;
  });
  byId("problems").replaceChildren(...notices);
}

function placeOf(message) {
  const [ofNames, setting] = message.match(OF_NAMES) ?? [];
  const control = setting && document.querySelector(`[data-key="${setting}"]`);
  if (control) return { start: ofNames, name: `“${control.previousElementSibling.textContent}”`, control };

  const [start, type, outer, inner, key] = message.match(OF_PART) ?? [];
  const nth = (holder, number) => (number ? holder?.fields?.filter(isFilled)[number - 1] : holder);
  const part = start && nth(nth(description.types?.[type], outer), inner);
  if (!part) return { start: "", name: "" };
  const what = part.field ?? (part.fields ? "a group" : "a text");
  const label = key ? `“${key[0].toUpperCase()}${key.slice(1)}” of ${what}` : "a field";
  return { start, name: `In ${type}, ${label}`, control: controlOf(part, key) };
}
