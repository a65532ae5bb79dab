// Choosing a type of entry, and whether it is the base's, like another or laid out here.

import { byId, offer, valueOf } from "./controls.js";
import { showLayout } from "./parts.js";
import { base, catalogue, change, description, onChange } from "./state.js";
import { keep, recall } from "../storage.js";

const BASE = "base";
const OWN = "own";
const CHOSEN = "bibxml-type";

export let chosenType = recall("sessionStorage", CHOSEN) ?? "article";

// The layout on show. It joins the description with its first change.
let layout;
let baseOnShow;
// The layouts that were set aside for the base's or for a "like", so that looking through the list loses none.
const shelved = new Map();

const own = (table, name) => (table && Object.hasOwn(table, name) ? table[name] : undefined);
const described = (name) => own(description.types, name);
const kinOf = (name) => own(catalogue.kin, name)?.find((each) => described(each)?.fields);
const allTypes = () => [...new Set([...catalogue.types, ...Object.keys(description.types ?? {})])];

byId("type").addEventListener("input", () => {
  chosenType = valueOf(byId("type"));
  showType();
});

byId("way").addEventListener("input", () => {
  const way = valueOf(byId("way"));
  if (described(chosenType)?.fields) shelved.set(chosenType, layout);
  change(() => {
    if (way === BASE) delete description.types?.[chosenType];
    else describe(way === OWN ? (shelved.get(chosenType) ?? layout) : { like: way.slice(1) });
  });
  showType();
});

byId("own-type").addEventListener("submit", (event) => {
  event.preventDefault();
  chosenType = event.target.elements.name.value.replace("@", "").toLowerCase();
  event.target.reset();
  if (!described(chosenType)) change(() => describe(startingLayout(chosenType)));
  showType();
  byId("type").dispatchEvent(new Event("input"));
});

onChange((before) => {
  if (before) {
    const differs = (name) => JSON.stringify(own(before.types, name)) !== JSON.stringify(described(name));
    chosenType = [chosenType, ...allTypes()].find(differs) ?? chosenType;
    shelved.clear();
  }
  if (before || baseOnShow !== base()) showType();
  else showChoices();
});
showType();

function describe(type) {
  description.types = { ...description.types, [chosenType]: type };
}

function showType() {
  if (!allTypes().includes(chosenType)) chosenType = catalogue.types[0];
  keep("sessionStorage", CHOSEN, chosenType);
  baseOnShow = base();
  layout = described(chosenType)?.fields ? described(chosenType) : startingLayout(chosenType);
  showChoices();
  showLayout(layout, (work, source) => change(() => (work(), describe(layout)), source));
}

function showChoices() {
  const type = described(chosenType);
  const kin = kinOf(chosenType);
  const changed = allTypes().filter(described).join(", ");
  const titles = allTypes().map((name) => [name, described(name) ? `${name} ●` : name]);
  const likes = [...new Set([...allTypes(), type?.like ?? chosenType])].filter((name) => name !== chosenType);
  const ways = [
    [BASE, kin ? `Follows ${kin}` : catalogue.types.includes(chosenType) ? "The base’s" : "None: remove it"],
    [OWN, "My own"],
    ...likes.map((name) => [`@${name}`, `Like ${name}`]),
  ];
  offer(byId("type"), titles, chosenType);
  offer(byId("way"), ways, type?.like ? `@${type.like}` : type ? OWN : BASE);
  byId("layout").hidden = Boolean(type?.like);
  byId("untouched").hidden = Boolean(type || kin);
  byId("own-layouts").textContent = changed && `● As you have set them, whatever the base: ${changed}.`;
}

// A copy of what the type is like, or else of the base's.
function startingLayout(name) {
  const like = described(name)?.like ?? kinOf(name) ?? name;
  const model = described(like)?.fields ? described(like) : (own(base().layouts, like) ?? base().layouts.misc);
  return structuredClone(model);
}
