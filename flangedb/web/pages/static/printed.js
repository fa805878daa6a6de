// Opens a cell's evidence without leaving the place in the table. Without this, the same link loads the page anew.

const evidence = document.getElementById("evidence");
let wanted = null;

function choose(cell, content, address) {
  for (const old of document.querySelectorAll(".is-chosen")) old.classList.remove("is-chosen");
  evidence.replaceChildren(...(content ? [content] : []));
  cell?.classList.add("is-chosen");
  for (const symbol of document.querySelectorAll(".sketches [data-column]")) {
    symbol.classList.toggle("is-chosen", symbol.dataset.column === content?.dataset.column);
  }
  history.replaceState(null, "", address);
  const language = document.querySelector("a.language");
  const other = new URL(address);
  other.searchParams.set("lang", language.lang);
  language.href = other;
}

function close() {
  const link = evidence.querySelector(".close");
  wanted = null;
  document.querySelector("td.is-chosen a")?.focus({ preventScroll: true });
  if (link) choose(null, null, link.href);
}

document.addEventListener("keydown", (event) => event.key === "Escape" && close());
document.addEventListener("click", async (event) => {
  const link = event.target.closest(".printed td a, #evidence .close");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (link.matches(".close")) return close();
  wanted = link;
  const text = await fetch(link.href).then((response) => response.text(), () => "");
  if (wanted !== link) return;
  const content = new DOMParser().parseFromString(text, "text/html").querySelector(".evidence");
  if (!content) return location.assign(link.href);
  choose(link.parentElement, content, link.href);
  content.focus({ preventScroll: true });
});
