// The browser's storage, which it may refuse. What is typed or designed then lasts as long as the page.

export function recall(store, key) {
  try {
    return JSON.parse(window[store].getItem(key));
  } catch {
    return null;
  }
}

export function keep(store, key, value) {
  try {
    window[store].setItem(key, JSON.stringify(value));
  } catch {
    // As above.
  }
}
