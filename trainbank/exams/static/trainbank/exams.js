// The builder's list of questions. The server reads them in the order in which they stand.
(() => {
  const list = document.getElementById("questions");
  const form = list.closest("form");
  const sum = (boxes) => Math.round(boxes.reduce((total, box) => total + Number(box.value), 0) * 100) / 100;

  function update() {
    for (const slot of list.children) {
      const isAsked = (box) => !box.closest("li").querySelector("[type=checkbox]:not(:checked)");
      const group = slot.querySelector(".formula:has(:checked), .group:has([type=radio]:checked)");
      const chosen = group?.querySelectorAll(".part-points input") ?? [];
      const asked = [...chosen].filter(isAsked);
      // A box that is out of sight must not stop the form with a fault in it.
      slot.querySelectorAll(".part-points input").forEach((box) => (box.disabled = !asked.includes(box)));
      const total = slot.querySelector(".points input");
      total.readOnly = asked.some((box) => box.value);
      if (total.readOnly) total.value = sum(asked);
    }
    document.getElementById("total").textContent = sum([...list.querySelectorAll(".points input")]);
    const problems = [...list.querySelectorAll("[name$=-problem]")].map((box) => box.value);
    document.querySelectorAll("[data-problem]").forEach((button) => {
      button.querySelector(".badge").hidden = !problems.includes(button.dataset.problem);
    });
  }

  form.addEventListener("click", ({ target }) => {
    const slot = target.closest(".slot");
    if (target.dataset.open) document.getElementById(target.dataset.open).showModal();
    if (target.dataset.move === "up") slot.previousElementSibling?.before(slot);
    if (target.dataset.move === "down") slot.nextElementSibling?.after(slot);
    if (target.dataset.move) target.focus();
    if ("remove" in target.dataset) {
      (slot.nextElementSibling?.querySelector("[data-remove]") ?? form.querySelector("[data-open]")).focus();
      slot.remove();
      update();
    }
  });
  form.addEventListener("input", update);
  form.elements.blueprint.addEventListener("change", () => form.submit());
  document.addEventListener("htmx:afterSettle", update);
  update();
})();
