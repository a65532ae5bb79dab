// Shows a reference in another style or language as soon as that is chosen, and leaves the focus where it is.

const form = document.querySelector("form.look");
const card = document.querySelector(".card");
let latest;

form.querySelector("button").hidden = true;
form.addEventListener("change", async () => {
  const address = (latest = `?${new URLSearchParams(new FormData(form))}`);
  const answer = await fetch(address).catch(() => null);
  if (!answer?.ok) return form.submit();
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  if (address !== latest) return;
  card.replaceChildren(...page.querySelector(".card").childNodes);
  history.replaceState(null, "", address);
});
