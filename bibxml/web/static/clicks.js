// The second half of a double click sends no form. It may land on the next page, and decide on what nobody has seen.

addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (event.detail > 1 && button?.type === "submit" && button.form?.method === "post") event.preventDefault();
});
