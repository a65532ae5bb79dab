// Reading and setting a control of any kind. The values of a select are JSON.

export const byId = (id) => document.getElementById(id);

export const copyOf = (template) => byId(template).content.firstElementChild.cloneNode(true);

// Of an empty number, undefined.
export function valueOf(control) {
  if (control.type === "checkbox") return control.checked;
  if (control.type === "number") return control.value === "" ? undefined : Number(control.value);
  return control.options ? JSON.parse(control.value) : control.value;
}

export function show(control, value) {
  if (control.type === "checkbox") control.checked = value;
  else if (control.type === "number") control.value = value || "";
  else if (!control.options) control.value = value;
  else control.selectedIndex = [...control.options].findIndex((option) => JSON.parse(option.value) === value);
}

export function offer(select, choices, chosen) {
  select.replaceChildren(...choices.map(([value, title]) => new Option(title, JSON.stringify(value))));
  show(select, chosen);
}
