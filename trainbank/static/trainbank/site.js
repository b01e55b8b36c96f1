// htmx is silent when a request fails, which would look like a dead button.
const offline = document.getElementById("offline");
document.addEventListener("htmx:afterRequest", (event) => {
  offline.hidden = Boolean(event.detail.successful);
});

// A second press on a slow form would make a second exam.
function setBusy(form, busy) {
  form.querySelectorAll("button").forEach((button) => (button.disabled = busy));
  form.querySelectorAll("[data-while-busy]").forEach((note) => (note.hidden = !busy));
}
document.querySelectorAll("form[data-busy]").forEach((form) => {
  form.addEventListener("submit", () => setBusy(form, true));
  window.addEventListener("pageshow", () => setBusy(form, false));
});
