// Conveniences only: every page works without them.

// A result's address is shorter without the fields left blank. An empty form is sent whole, to get its errors.
const form = document.querySelector("[data-drop-blanks]");
form?.addEventListener("formdata", ({ formData }) => {
  const inputs = [...formData].filter(([name]) => name !== "lang");
  if (inputs.some(([, value]) => value.trim())) {
    for (const [name, value] of inputs) if (!value.trim()) formData.delete(name);
  }
});

// The link to the other language holds the inputs last sent; edits made since must go along.
if (form && new URL(form.action).pathname === location.pathname) {
  const language = document.querySelector("a.language");
  const resend = (event) => {
    event.preventDefault();
    form.elements.lang.value = language.lang;
    form.submit();
  };
  form.addEventListener("input", () => language.addEventListener("click", resend));
}

// `autofocus` would scroll a phone past what the page leads with.
const search = document.querySelector("[data-focus-in-view]");
if (search && !location.hash && search.getBoundingClientRect().bottom < innerHeight) search.focus();

const file = document.querySelector("input[data-largest]");
if (file) {
  const [name, sample, working] = ["name", "sample", "working"].map((id) => document.getElementById(id));
  file.addEventListener("change", () => {
    file.setCustomValidity(file.files[0]?.size > file.dataset.largest ? file.dataset.tooLarge : "");
    file.reportValidity();
  });
  sample?.addEventListener("click", () => {
    const address = new URL(sample.href);
    address.searchParams.set("name", name.value);
    sample.href = address;
  });
  file.form.addEventListener("submit", () => (working.textContent = working.dataset.text));
  window.addEventListener("pageshow", () => (working.textContent = ""));
}
