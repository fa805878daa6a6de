// Conveniences for the proofreading page: keys, pasted blocks, and relations judged as you go. It works without them.

const draft = document.getElementById("proof");
const sheet = draft.querySelector(".proof table");
const said = document.getElementById("said");
const say = (name) => (said.textContent = name ? said.dataset[name] : "");
const rows = () => [...sheet.querySelectorAll("tr[data-label]")];
const fieldsOf = (row) => [...row.querySelectorAll("td input")];

// A field that was empty and still is says nothing.
draft.addEventListener("formdata", ({ formData }) => {
  for (const field of sheet.querySelectorAll("input")) if (!field.value && !field.defaultValue) formData.delete(field.name);
});

// The browser's suggestions would take the arrow keys.
for (const field of sheet.querySelectorAll("input")) field.autocomplete = "off";

// Tab goes along the gaps, Enter down them, and the arrows to any cell.
sheet.addEventListener("keydown", (event) => {
  const field = event.target;
  if (!field.matches("td input") || event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
  const all = rows();
  const row = all.indexOf(field.closest("tr"));
  const line = fieldsOf(all[row]);
  const place = line.indexOf(field);
  const column = all.map((other) => fieldsOf(other)[place]);
  const whole = field.selectionEnd - field.selectionStart === field.value.length;
  let next;
  if (event.key === "Enter") {
    const ahead = event.shiftKey ? column.slice(0, row).reverse() : column.slice(row + 1);
    next = ahead.find((other) => other.tabIndex >= 0);
    if (!next) check();
  } else if (event.shiftKey) return;
  else if (event.key === "ArrowDown") next = column[row + 1];
  else if (event.key === "ArrowUp") next = column[row - 1];
  else if (event.key === "ArrowLeft" && (whole || field.selectionEnd === 0)) next = line[place - 1];
  else if (event.key === "ArrowRight" && (whole || field.selectionStart === field.value.length)) next = line[place + 1];
  else return;
  event.preventDefault();
  next?.focus();
  next?.select();
});

// The clipboard's table, with its merged cells repeated. A parsed document runs nothing and fetches nothing.
function tableIn(markup) {
  const table = new DOMParser().parseFromString(markup, "text/html").querySelector("table");
  if (!table) return null;
  for (const gap of table.querySelectorAll("br, p, div")) gap.after(" ");
  const block = [...table.rows].map(() => []);
  [...table.rows].forEach((row, top) => {
    let left = 0;
    for (const cell of row.cells) {
      while (block[top][left] !== undefined) left++;
      for (const line of block.slice(top, top + (cell.rowSpan || block.length))) {
        for (let step = 0; step < cell.colSpan; step++) line[left + step] = step ? "" : cell.textContent;
      }
    }
  });
  return block.filter((line) => line.length).map((line) => Array.from(line, (text) => text ?? ""));
}

function blockIn(clipboard) {
  const lines = clipboard.getData("text/plain").replace(/\r?\n$/, "").split(/\r?\n/);
  const block = tableIn(clipboard.getData("text/html")) ?? lines.map((line) => line.split("\t"));
  return block.map((line) => line.map((text) => text.replace(/\s+/g, " ").trim()));
}

// A block lands as it stands in print, or not at all: a value in the wrong row would look right.
sheet.addEventListener("paste", (event) => {
  const field = event.target;
  let block = blockIn(event.clipboardData);
  if (!field.matches("td input") || !block.length || (block.length === 1 && block[0].length === 1)) return;
  event.preventDefault();
  if (block.some((line) => line.length !== block[0].length)) return say("ragged");
  const printed = rows().sort((a, b) => a.dataset.label - b.dataset.label);
  const row = field.closest("tr");
  const place = fieldsOf(row).indexOf(field);
  let targets = printed.slice(printed.indexOf(row)).slice(0, block.length);
  const labelled = block[0][0] === row.dataset.label || block[0].length === fieldsOf(row).length + 1;
  if (place === 0 && block[0].length > 1 && labelled) {
    targets = block.map(([label]) => printed.find((other) => other.dataset.label === label));
    block = block.map((line) => line.slice(1));
  }
  if (targets.filter(Boolean).length < block.length || place + block[0].length > fieldsOf(row).length) return say("outside");
  if (block.length > 1) {
    sheet.append(...printed.map((other) => other.parentElement));
    draft.elements.order.value = "printed";
    for (const button of draft.querySelectorAll("[name=reorder]")) button.setAttribute("aria-pressed", button.value === "printed");
    field.focus();
  }
  block.forEach((line, down) => {
    const fields = fieldsOf(targets[down]).slice(place);
    line.forEach((text, across) => text && changed(fields[across], text));
  });
  say(block.flat().includes("") ? "blanks" : "");
  check();
});

// As plain text a table loses its merged cells, so the box sends the markup too, until it is edited.
const { pasted, pasted_markup: markup } = draft.elements;
pasted.addEventListener("paste", ({ clipboardData }) => {
  const copied = clipboardData.getData("text/html");
  const replaces = pasted.selectionEnd - pasted.selectionStart === pasted.value.length;
  if (replaces && /<table/i.test(copied)) setTimeout(() => (markup.value = copied));
});
pasted.addEventListener("input", () => (markup.value = ""));

let unsaved = draft.elements.draft.value !== "{}";
function changed(field, text = field.value) {
  if (field.value !== text) field.value = text;
  field.closest("[data-judged]")?.setAttribute("data-judged", "");
  unsaved = true;
}
draft.addEventListener("input", ({ target }) => target.closest("[data-judged]") && changed(target));
draft.addEventListener("change", ({ target }) => target.closest("[data-judged], [data-live]") && check());

// One request at a time: stopping one would cost the server its worker.
let asking = false;
let again = false;
async function check() {
  again = asking;
  if (asking) return;
  asking = true;
  draft.setAttribute("aria-busy", "true");
  const body = new FormData(draft);
  for (const name of ["file", "pasted", "pasted_markup", "new_size"]) body.delete(name);
  try {
    const answer = await fetch(draft.getAttribute("action"), { method: "POST", body });
    if (!answer.ok) throw new Error(answer.statusText);
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    if (!again) show(page, body);
    if (said.textContent === said.dataset.failed) say("");
  } catch {
    say("failed");
  }
  asking = false;
  draft.removeAttribute("aria-busy");
  if (again) check();
}

function show(page, sent) {
  const focused = document.activeElement.id;
  for (const part of draft.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    const opened = part.querySelector("details[open]");
    if (opened) fresh?.querySelector("details")?.setAttribute("open", "");
    if (part.innerHTML !== fresh?.innerHTML) part.replaceChildren(...(fresh?.childNodes ?? []));
  }
  for (const field of draft.querySelectorAll("[data-judged] input")) {
    const fresh = field.value === sent.get(field.name) ? page.getElementById(field.id) : null;
    field.closest("[data-judged]").dataset.judged = fresh?.closest("[data-judged]").dataset.judged ?? "";
    field.ariaInvalid = fresh?.ariaInvalid ?? null;
  }
  if (document.activeElement === document.body) document.getElementById(focused)?.focus();
}

// The entries are nowhere but in this page.
let sending = false;
draft.addEventListener("submit", ({ submitter }) => {
  sending = true;
  setTimeout(() => (sending = false), 1000);
  if (submitter?.name === "download") {
    unsaved = false;
    setTimeout(() => (document.getElementById("working").textContent = ""), 5000);
  }
});
window.addEventListener("beforeunload", (event) => unsaved && !sending && event.preventDefault());
