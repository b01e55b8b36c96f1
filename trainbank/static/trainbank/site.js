// The server shows and reads times in this zone.
document.cookie = `zone=${Intl.DateTimeFormat().resolvedOptions().timeZone}; path=/; max-age=31536000; samesite=lax`;

// htmx is silent when a request fails, which would look like a dead button.
const offline = document.getElementById("offline");
const noAnswer = offline.textContent;
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  offline.textContent = detail.xhr.status === 429 ? detail.xhr.responseText : noAnswer;
  offline.hidden = Boolean(detail.successful);
});
document.addEventListener("htmx:sendAbort", () => (offline.hidden = true));

// A second press on a slow form would do its work twice.
function setBusy(form, busy) {
  form.classList.toggle("busy", busy);
  form.querySelectorAll("[data-while-busy]").forEach((note) => (note.hidden = !busy));
}
document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (form.classList.contains("busy") || (question && !confirm(question))) event.preventDefault();
  else if ("busy" in form.dataset) setBusy(form, true);
});
window.addEventListener("pageshow", () => {
  document.querySelectorAll("form[data-busy]").forEach((form) => setBusy(form, false));
});

document.addEventListener("click", async (event) => {
  document.querySelectorAll(".menu[open]").forEach((menu) => (menu.open = menu.contains(event.target)));
  if (event.target.closest("[data-print]")) window.print();
  const link = event.target.closest("a[data-copy]");
  if (!link) return;
  event.preventDefault();
  // The clipboard is open only to pages on HTTPS or on this machine.
  try {
    await navigator.clipboard.writeText(link.href);
    link.textContent = link.dataset.copy;
  } catch {
    prompt(link.textContent, link.href);
  }
});
document.addEventListener("keydown", (event) => {
  const menu = event.key === "Escape" && document.querySelector(".menu[open]");
  if (!menu) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});

// What is typed but not yet sent outlives a reload or a change of language.
const draftOf = (form, name) => `draft ${form.action} ${name}`;
document.addEventListener("input", ({ target }) => {
  if (target.form?.matches("[data-keep]")) sessionStorage.setItem(draftOf(target.form, target.name), target.value);
});
document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll("form[data-keep] input:is([type=text], [type=radio])").forEach((input) => {
    const kept = sessionStorage.getItem(draftOf(input.form, input.name));
    if (input.type === "radio" ? kept !== input.value || input.checked : kept === null || kept === input.value) return;
    if (input.type === "radio") input.checked = true;
    else input.value = kept;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
});
document.querySelector("#account form")?.addEventListener("submit", () => sessionStorage.clear());
