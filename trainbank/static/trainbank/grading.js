// Review by keyboard: an element's data-key presses it, and Enter in a box presses that box's own button.
document.addEventListener("keydown", (event) => {
  if (event.isComposing || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const target = event.target;
  let pressed;
  if (event.key === "Enter" && target.dataset.enter) pressed = document.getElementById(target.dataset.enter);
  else if (event.key === "Enter" && target.matches("select")) pressed = target.form?.querySelector("#assign");
  else if (!target.matches("select") && !(event.key.length === 1 && target.matches("input"))) {
    const key = (event.altKey ? "Alt+" : "") + event.key;
    pressed = [...document.querySelectorAll("[data-key]")].find((element) => element.dataset.key === key);
  } else if (event.key.startsWith("Page")) pressed = document.querySelector(`[data-key="${event.key}"]`);
  if (!pressed) return;
  event.preventDefault();
  if (!event.repeat) pressed.click(); // a key held down must not decide the cases that follow
});

// Typing replaces the unclear text, and an arrow key keeps it to be edited.
document.querySelector("input[autofocus][name=meant]")?.select();
