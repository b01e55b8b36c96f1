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
