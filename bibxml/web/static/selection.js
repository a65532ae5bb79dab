// A selection that lasts from page to page and from search to search, and selecting a whole queue.

const results = document.querySelector("form.results");
if (results) {
  const store = `bibxml selection ${results.dataset.library}`;
  const boxes = [...results.querySelectorAll("input[type=checkbox]")];
  const clear = results.querySelector("[data-clear]");
  let selected = new Set();

  function show() {
    for (const box of boxes) box.checked = selected.has(box.value);
    results.querySelector("[data-count]").textContent = selected.size ? ` (${selected.size})` : "";
    clear.hidden = !selected.size;
  }
  function keep() {
    sessionStorage.setItem(store, JSON.stringify([...selected]));
    show();
  }

  addEventListener("pageshow", () => {
    selected = new Set(JSON.parse(sessionStorage.getItem(store) ?? "[]"));
    show();
  });
  results.addEventListener("change", ({ target }) => {
    if (!boxes.includes(target)) return;
    selected[target.checked ? "add" : "delete"](target.value);
    keep();
  });
  clear.addEventListener("click", () => {
    selected.clear();
    keep();
    clear.previousElementSibling.focus();
  });
  results.addEventListener("formdata", ({ formData }) => {
    formData.delete("key");
    for (const key of selected) formData.append("key", key);
  });
}

const all = document.querySelector("[data-all]");
if (all) {
  all.hidden = false;
  all.addEventListener("click", () => {
    const boxes = [...all.form.querySelectorAll("input[type=checkbox]")];
    const wanted = !boxes.every((box) => box.checked);
    for (const box of boxes) box.checked = wanted;
  });
}
