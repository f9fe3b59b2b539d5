// What the pages share: requests, the address, faults, uploads and downloads.
// Only the server's own fragments are put in as markup. Every other text goes in as text.

export const $ = (id) => document.getElementById(id);
export const form = $("form");
const page = document.body.dataset;

export function values() {
  return new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim()));
}

export function say(text) {
  $("failure").textContent = text;
}

export async function ask(path, query = "", settings = {}) {
  let response;
  try {
    response = await fetch(`${path}?${query}&lang=${document.documentElement.lang}`, settings);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Error(page.offline);
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function askJson(...request) {
  return (await ask(...request)).json();
}

// A handler whose failure is shown on the page.
export function guarded(work) {
  return async (...given) => {
    try {
      await work(...given);
    } catch (error) {
      if (error.name !== "AbortError") say(error.message);
    }
  };
}

export function onClick(selector, work) {
  document.addEventListener("click", guarded(async (event) => {
    const target = event.target.closest(selector);
    if (target) await work(target);
  }));
}

export function afterPause(work, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, milliseconds);
  };
}

// The address holds the inputs, and so do the links to the other language and back from the other tabs.
export function keepInAddress() {
  const query = String(values());
  history.replaceState(null, "", query ? `?${query}` : location.pathname);
  $("language").search = `${query}&lang=${$("language").lang}`;
  sessionStorage.setItem(page.page, query);
}

// The folds that the user opened or closed stay so, and the focus stays where it was.
export function put(container, html) {
  const open = new Map([...container.querySelectorAll("details[id]")].map((fold) => [fold.id, fold.open]));
  const focused = container.contains(document.activeElement) && document.activeElement;
  container.innerHTML = html;
  for (const fold of container.querySelectorAll("details[id]:not([data-insist])")) fold.open = open.get(fold.id) ?? fold.open;
  if (focused) ($(focused.id)?.matches(":enabled") ? $(focused.id) : $("answer")).focus({ preventScroll: true });
}

function unfold(name) {
  const fold = $(`fault-${name}`)?.closest("details");
  if (fold) fold.open = true;
}

function showFault(name, texts) {
  $(`fault-${name}`).textContent = texts.join(" ");
  $(`f-${name}`)?.setAttribute("aria-invalid", texts.length > 0);
  if (texts.length) unfold(name);
}

export function show(answer) {
  for (const field of form.querySelectorAll("[data-field]")) {
    showFault(field.dataset.field, answer.faults[field.dataset.field] ?? []);
  }
  put($("answer"), answer.html);
  $("said").textContent = answer.said;
  setStale(false);
}

// An answer to earlier inputs must never pass for the answer to these.
export function setStale(stale) {
  $("answer").classList.toggle("stale", stale);
  for (const button of $("answer").querySelectorAll("[data-download]")) button.disabled = stale;
}

export async function upload(name, content) {
  if (content.size > Number(page.largest)) throw new Error(page.tooLarge);
  return (await askJson("/uploads", new URLSearchParams({ name }), { method: "POST", body: content })).token;
}

export function setFile(field, token, name) {
  form.elements.namedItem(field).value = token;
  $(`chosen-${field}`).hidden = !name;
  $(`chosen-${field}`).firstElementChild.textContent = name;
}

export async function takeFile(field, file) {
  try {
    setFile(field, await upload(file.name, file), file.name);
  } catch (error) {
    say(`${file.name}: ${error.message}`); // what is shown is still the earlier file's
    return showFault(field, [$("failure").textContent]);
  }
  showFault(field, []);
  form.dispatchEvent(new CustomEvent("file", { detail: field }));
}

form.addEventListener("change", ({ target }) => {
  const file = target.dataset.upload && target.files[0];
  if (!file) return;
  takeFile(target.dataset.upload, file);
  target.value = ""; // so that the same file can be chosen again once it is mended
});

onClick("[data-forget]", ({ dataset }) => {
  setFile(dataset.forget, "", "");
  form.dispatchEvent(new CustomEvent("file", { detail: dataset.forget }));
});

onClick("[data-go]", ({ dataset }) => {
  unfold(dataset.go);
  $(`f-${dataset.go}`)?.focus();
});

onClick("[data-download]", async (button) => {
  const path = button.dataset.download;
  button.setAttribute("aria-busy", true);
  try {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await (await ask(path, values())).blob());
    link.download = path.split("/").pop();
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  } finally {
    button.removeAttribute("aria-busy");
  }
});

for (const tab of document.querySelectorAll("[data-tab]:not([aria-current])")) {
  tab.search = sessionStorage.getItem(tab.dataset.tab) ?? "";
}
