// Moving a part by the arrow keys, or by dragging with a mouse or a finger. Both lead into groups and out of them.

import { byId } from "./controls.js";

const STEPS = { ArrowUp: -1, ArrowDown: 1 };
const EDGE = 40; // pixels from the window's edge, within which dragging scrolls

export function makeMovable(handle, { part, siblings, all, elements, name }, apply) {
  const isHere = (slot) => slot.list === siblings && slot.next === siblings[siblings.indexOf(part) + 1];

  function moveTo(slot) {
    if (!slot || isHere(slot)) return;
    apply(() => {
      siblings.splice(siblings.indexOf(part), 1);
      slot.list.splice(slot.next ? slot.list.indexOf(slot.next) : slot.list.length, 0, part);
    });
    const place = `${slot.list.indexOf(part) + 1} of ${slot.list.length}`;
    byId("moves").textContent = `${name} is now ${place}${slot.list === all ? "" : " in the group"}`;
  }

  handle.addEventListener("keydown", (event) => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    const slots = slotsFor(part, all);
    moveTo(slots[slots.findIndex(isHere) + STEPS[event.key]]);
  });

  handle.addEventListener("pointerdown", (event) => {
    if (event.button === 0) drag(event, elements.get(part), slotsFor(part, all), elements, moveTo);
  });
}

// The places that a part can take, from the top down: each is in a list, before the next part or at the end.
function slotsFor(moved, list) {
  const others = list.filter((part) => part !== moved);
  const within = (part) => (part.fields && !moved.fields ? slotsFor(moved, part.fields) : []);
  return [...others.flatMap((next) => [{ list, next }, ...within(next)]), { list, next: undefined }];
}

function drag(start, row, slots, elements, drop) {
  const handle = start.currentTarget;
  const dragging = new AbortController();
  const listen = (target, kind, listener) => target.addEventListener(kind, listener, { signal: dragging.signal });
  const marker = (slot) => elements.get(slot.next ?? slot.list);
  const height = (slot) => marker(slot).getBoundingClientRect()[slot.next ? "top" : "bottom"];
  const top = start.pageY;
  let chosen;

  function mark(slot) {
    if (chosen) delete marker(chosen).dataset.drop;
    chosen = slot;
    if (chosen) marker(chosen).dataset.drop = chosen.next ? "before" : "end";
  }

  function end(slot) {
    dragging.abort();
    mark(undefined);
    row.classList.remove("dragged");
    row.style.translate = "";
    drop(slot);
  }

  handle.setPointerCapture(start.pointerId);
  listen(handle, "pointermove", (event) => {
    if (!chosen && Math.abs(event.pageY - top) < 4) return;
    row.classList.add("dragged");
    row.style.translate = `0 ${event.pageY - top}px`;
    // A little ahead, so that a part which is dropped on the middle of another takes its place.
    const reach = event.clientY + Math.sign(event.pageY - top) * 2;
    const distance = (slot) => Math.abs(height(slot) - reach);
    mark(slots.reduce((nearest, slot) => (distance(slot) < distance(nearest) ? slot : nearest)));
    if (event.clientY < EDGE || event.clientY > innerHeight - EDGE) scrollBy(0, event.clientY < EDGE ? -12 : 12);
  });
  listen(handle, "pointerup", () => end(chosen));
  listen(handle, "pointercancel", () => end(undefined));
  listen(document, "keydown", (event) => event.key === "Escape" && end(undefined));
}
