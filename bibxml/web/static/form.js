// The form for an entry: the fields follow the type, there is always a row for one more, and names are completed.

import { keep, recall } from "./storage.js";

const TYPED = `bibxml typed ${location.href}`;
const fields = document.querySelector(".fields");
if (fields) {
  const offers = new Map(Object.entries(JSON.parse(fields.dataset.offers)));
  const type = fields.querySelector("select");
  const follow = () => showFields(offers.get(type.value) ?? offers.get("misc"));
  type.addEventListener("change", follow);
  // The browser's suggestions would be the values of all fields. Without them, it forgets what was typed.
  for (const input of fields.querySelectorAll("[name=value], .own input")) input.autocomplete = "off";
  addEventListener("pagehide", keepTyped);
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted && performance.getEntriesByType("navigation")[0]?.type === "back_forward") recallTyped();
    follow();
  });
  fields.addEventListener("input", addRowIfFull);
  fields.querySelectorAll(".names input").forEach(completeNames);
}

function showFields(offer) {
  for (const row of fields.querySelectorAll("[data-field]")) {
    const isOffered = Object.hasOwn(offer, row.dataset.field);
    row.hidden = !isOffered && !row.querySelector("[name=value]").value;
    row.querySelector("small").textContent = isOffered ? offer[row.dataset.field] : "";
  }
}

// Only what was changed, so that it takes back nobody else's edit.
function keepTyped() {
  const isChanged = (input) => input.value !== input.defaultValue;
  const named = [...fields.querySelectorAll("[data-field] [name=value]")].filter(isChanged);
  keep("sessionStorage", TYPED, {
    named: named.map((input) => [input.closest("[data-field]").dataset.field, input.value]),
    own: [...fields.querySelectorAll(".own input")].map((input) => input.value),
  });
}

function recallTyped() {
  const { named = [], own = [] } = recall("sessionStorage", TYPED) ?? {};
  for (const [name, value] of named) {
    const input = fields.querySelector(`[data-field="${CSS.escape(name)}"] [name=value]`);
    if (input) input.value = value;
  }
  own.forEach((value, place) => {
    const input = fields.querySelectorAll(".own input")[place];
    if (input) input.value = value;
    addRowIfFull();
  });
}

function addRowIfFull() {
  const last = [...fields.querySelectorAll(".own")].at(-1);
  if (![...last.children].some((input) => input.value)) return;
  const row = last.cloneNode(true);
  for (const input of row.children) input.value = "";
  last.after(row);
}

// A combobox for the last name of the list.
function completeNames(input) {
  const list = Object.assign(document.createElement("ul"), { id: `${input.id}-names`, role: "listbox", hidden: true });
  const parts = () => input.value.match(/^(.*\sand\s+)?(.*)$/is);
  let people = [];
  let place = -1;

  function show(found, chosen = -1) {
    [people, place] = [found, chosen];
    list.replaceChildren(...people.map(option));
    list.hidden = !people.length;
    input.ariaExpanded = String(!list.hidden);
    input.setAttribute("aria-activedescendant", list.children[place]?.id ?? "");
  }
  function option(person, number) {
    const item = document.createElement("li");
    Object.assign(item, { id: `${list.id}-${number}`, role: "option", textContent: person.name });
    item.ariaSelected = String(number === place);
    item.addEventListener("mousedown", (event) => {
      event.preventDefault();
      take(person);
    });
    return item;
  }
  function take(person) {
    input.value = (parts()[1] ?? "") + person.tex;
    show([]);
  }

  input.after(list);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("blur", () => show([]));
  input.addEventListener("input", async () => {
    const typed = parts()[2];
    if (typed.trim().length < 2) return show([]);
    const answer = await fetch(`${fields.dataset.people}?${new URLSearchParams({ q: typed })}`).catch(() => null);
    const found = answer?.ok ? await answer.json() : [];
    if (typed === parts()[2] && document.activeElement === input) show(found);
  });
  input.addEventListener("keydown", (event) => {
    if (list.hidden) return;
    if (event.key === "ArrowDown") show(people, (place + 1) % people.length);
    else if (event.key === "ArrowUp") show(people, (place > 0 ? place : people.length) - 1);
    else if (event.key === "Enter" && place >= 0) take(people[place]);
    else if (event.key === "Escape" || event.key === "Enter") show([]);
    else return;
    event.preventDefault();
  });
}
