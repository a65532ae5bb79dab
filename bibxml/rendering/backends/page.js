(() => {
  "use strict";
  const main = document.querySelector("main");
  const filter = main.querySelector(".filter");
  const input = filter.querySelector("input");
  const status = filter.querySelector("output");

  // Letters that Unicode does not split into a plain one and an accent.
  const plain = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", "’": "'", "–": "-", "—": "-" };
  const fold = (text) =>
    text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "")
      .replace(/[^\0-\x7f]/g, (letter) => plain[letter] ?? letter);
  const entries = [...main.querySelectorAll(".entry")].map((element) => {
    const shown = [...element.querySelectorAll(".label, .reference, .extras > a")];
    const heading = element.closest("section")?.querySelector("h2").textContent ?? "";
    return { element, text: fold([element.id, heading, ...shown.map((part) => part.textContent)].join(" ")) };
  });

  function applyFilter() {
    const words = fold(input.value).split(/\s+/).filter(Boolean);
    for (const { element, text } of entries) element.hidden = !words.every((word) => text.includes(word));
    for (const section of main.querySelectorAll("section")) {
      section.hidden = !section.querySelector(".entry:not([hidden])");
    }
    const count = entries.filter(({ element }) => !element.hidden).length;
    const summary = count ? `${count} ${status.dataset.of} ${entries.length}` : status.dataset.noMatch;
    status.textContent = words.length ? summary : "";
  }

  async function copy(source, button) {
    try {
      await navigator.clipboard.writeText(source.textContent);
    } catch {
      // The clipboard is closed to pages that come without https.
      getSelection().selectAllChildren(source);
      if (!document.execCommand("copy")) return;
    }
    button.textContent = main.dataset.copied;
    setTimeout(() => (button.textContent = main.dataset.copy), 1500);
  }

  function addCopyButton({ target: details }) {
    if (details.querySelector("button")) return;
    const button = details.appendChild(document.createElement("button"));
    button.type = "button";
    button.textContent = main.dataset.copy;
    button.addEventListener("click", () => copy(details.querySelector("pre"), button));
  }

  // A cross-reference may lead to an entry that the filter hides.
  function revealTarget({ target }) {
    const link = target.closest('a[href^="#"]');
    if (link && document.getElementById(decodeURIComponent(link.hash.slice(1)))?.hidden) {
      input.value = "";
      applyFilter();
    }
  }

  input.addEventListener("input", applyFilter);
  main.addEventListener("toggle", addCopyButton, true);
  main.addEventListener("click", revealTarget);
  filter.hidden = false;
})();
