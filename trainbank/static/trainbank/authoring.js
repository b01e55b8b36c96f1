// The problem editor: line numbers, the way to a fault's line, and a draft that outlives the page.
(() => {
  const form = document.getElementById("editor");
  const text = form.elements.text;
  const gutter = form.querySelector(".gutter");
  const preview = document.getElementById("preview");
  const lines = () => text.value.split("\n");

  function number() {
    const faulty = [...form.querySelectorAll("[data-line]")].map((fault) => Number(fault.dataset.line));
    const rows = lines().map((_, index) => {
      const row = Object.assign(document.createElement("div"), { textContent: index + 1 });
      row.classList.toggle("faulty", faulty.includes(index + 1));
      return row;
    });
    gutter.replaceChildren(...rows);
    gutter.scrollTop = text.scrollTop;
  }
  text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
  text.addEventListener("input", number);
  document.addEventListener("htmx:afterRequest", number);
  number();

  form.addEventListener("click", ({ target }) => {
    const line = Number(target.dataset.line);
    if (!line) return;
    const start = lines().slice(0, line - 1).reduce((length, row) => length + row.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines()[line - 1] ?? "").length);
    text.scrollTop = (line - 1) * parseFloat(getComputedStyle(text).lineHeight) - text.clientHeight / 2;
  });

  // YAML lives by its indentation. The Tab key is left for moving on.
  text.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    const line = text.value.slice(0, text.selectionStart).split("\n").pop();
    const indent = line.match(/^ */)[0] + (line.endsWith(":") ? "  " : "");
    if (document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault(); // keeps undo
  });

  // A half-typed line should not blank the figure that the author is working from.
  preview.addEventListener("htmx:beforeSwap", ({ detail }) => {
    const reply = new DOMParser().parseFromString(detail.serverResponse, "text/html");
    const keeps = Boolean(reply.querySelector("[data-unready]") && preview.querySelector(".variants"));
    document.getElementById("outdated").hidden = !keeps;
    if (keeps) detail.swapOverride = "none";
  });
  preview.addEventListener("change", ({ target }) => target.name === "shown" && htmx.trigger(preview, "choose"));

  const draftName = (address) => `problem ${form.dataset.user} ${address}`;
  const name = draftName(form.getAttribute("action"));
  const draft = localStorage.getItem(name);
  const offer = document.getElementById("draft");
  if ("unsaved" in form.dataset) localStorage.setItem(name, text.value);
  else if (document.querySelector(".notice.success")) localStorage.removeItem(sessionStorage.getItem("saving"));
  else offer.hidden = draft === null || draft === text.value;
  offer.querySelector("button").addEventListener("click", () => {
    text.value = draft;
    offer.hidden = true;
    text.dispatchEvent(new Event("input", { bubbles: true }));
  });
  text.addEventListener("input", () => localStorage.setItem(name, text.value));
  form.addEventListener("submit", () => sessionStorage.setItem("saving", name));
})();
