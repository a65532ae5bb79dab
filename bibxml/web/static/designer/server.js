// Asking the server. The answer always has `problems`.

const address = document.querySelector(".designer").dataset.address;
const token = document.querySelector("[name=csrf]");

const pageOf = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");
const failure = (message) => ({ problems: [{ severity: "error", message }] });

export async function ask(route, values) {
  try {
    let response = await post(route, values);
    if (response.status === 403) {
      // The server has been started again, and has new tokens.
      token.value = (await pageOf(await fetch(address))).querySelector(".designer [name=csrf]").value;
      response = await post(route, values);
    }
    if (response.headers.get("Content-Type") === "application/json") return await response.json();
    return failure((await pageOf(response)).querySelector("[role=alert]").textContent);
  } catch {
    return failure("The server does not answer. Your design is kept in this browser.");
  }
}

function post(route, values) {
  const body = new FormData();
  for (const [name, value] of Object.entries({ csrf: token.value, ...values })) body.append(name, value);
  return fetch(`${address}/${route}`, { method: "POST", body });
}
