// The answer boxes: how an answer is read as it is typed, and the buttons that type into it.
(() => {
  const PAUSE = 600; // of typing, before the server is asked: it has a whole class to answer
  const PATIENCE = 15000;
  const waiting = new WeakMap();
  const boxOf = (part) => part.querySelector("input[type=text]");

  async function read(part) {
    const box = boxOf(part);
    const text = box.value;
    const token = box.form.elements.csrfmiddlewaretoken.value;
    const body = new URLSearchParams({ part: part.dataset.part, text, csrfmiddlewaretoken: token });
    const output = part.querySelector(".reading");
    const signal = AbortSignal.timeout?.(PATIENCE);
    const response = await fetch(part.dataset.reading, { method: "POST", body, signal }).catch(() => null);
    const content = await response?.text().catch(() => "");
    if (box.value !== text) return;
    if (response?.ok && !response.redirected) output.innerHTML = content;
    else output.textContent = response?.status === 429 ? content : "";
    output.classList.remove("stale");
    const sign = output.querySelector("[data-sign]")?.dataset.sign ?? { "-": "-1", "+": "1" }[text.trim()];
    part.querySelectorAll("button[data-sign]").forEach((key) => (key.ariaPressed = key.dataset.sign === sign));
  }

  // One question at a time, so that a slow server is not asked ever more.
  let asking = Promise.resolve();
  function readSoon(part, pause) {
    clearTimeout(waiting.get(part));
    const timer = setTimeout(() => {
      asking = asking.then(() => waiting.get(part) === timer && read(part));
    }, pause);
    waiting.set(part, timer);
  }

  function showPicked(part) {
    const picked = boxOf(part).value.match(/\d+/g) ?? [];
    part.querySelectorAll("[data-gear]").forEach((key) => {
      key.classList.toggle("used", picked.filter((gear) => gear === key.dataset.gear).length >= key.dataset.count);
    });
  }

  document.addEventListener("input", ({ target }) => {
    const part = target.closest("[data-reading]");
    if (!part) return;
    part.classList.add("edited"); // its mark was for other text
    if (target.type !== "text") return;
    showPicked(part);
    part.querySelector(".reading").classList.add("stale");
    readSoon(part, PAUSE);
  });

  // A sign in front of 100 - 450, or of a word for the direction, would say something else.
  async function withSign(part, sign) {
    const text = boxOf(part).value.trim();
    const plain = text.match(/^[-+−]?\s*([\d.,/]*)$/);
    if (plain) return sign + plain[1];
    await read(part);
    const size = part.querySelector(".reading [data-size]")?.dataset.size;
    return size && boxOf(part).value.trim() === text ? sign + size : boxOf(part).value;
  }

  function withGear(text, gear) {
    const kept = text.replace(/[\s/×*]+$/, "");
    const count = kept.match(/\d+/g)?.length ?? 0;
    return kept + (count === 0 ? "" : count % 2 ? "/" : " × ") + gear;
  }

  document.addEventListener("click", async ({ target }) => {
    const key = target.closest(".keys button");
    if (!key) return;
    const part = key.closest("[data-reading]");
    const box = boxOf(part);
    const { selectionStart: start, selectionEnd: end } = box;
    if (key.dataset.sign) {
      box.value = await withSign(part, key.dataset.sign > 0 ? "+" : "-");
      if (box.value.length === 1) box.focus();
    } else if (key.dataset.gear) box.value = withGear(box.value, key.dataset.gear);
    else if (key.dataset.insert) {
      const runsOn = /\d/.test(key.dataset.insert[0]) && /z\w*$/i.test(box.value.slice(0, start));
      box.setRangeText((runsOn ? "×" : "") + key.dataset.insert, start, end, "end");
    } else if (part.querySelector("[data-gear]")) box.value = box.value.replace(/\D*\d*\D*$/, "");
    else {
      const last = start === end ? box.value.slice(0, start).match(/(z[^\Wz]*'*|.)?$/i)[0] : "";
      box.setRangeText("", start - last.length, end, "end");
    }
    box.dispatchEvent(new Event("input", { bubbles: true }));
    if (key.dataset.sign) readSoon(part, 0);
  });

  // A toolbar is one stop for the Tab key, and the arrow keys move within it.
  function prepare() {
    document.querySelectorAll(".keys[role=toolbar]").forEach((bar) => {
      [...bar.children].forEach((key, index) => (key.tabIndex = index ? -1 : 0));
      const box = boxOf(bar.closest("[data-reading]"));
      if (box !== document.activeElement) box.setSelectionRange(box.value.length, box.value.length);
      showPicked(bar.closest("[data-reading]"));
    });
  }
  document.addEventListener("keydown", (event) => {
    const key = event.target.closest?.(".keys[role=toolbar] button");
    const next = { ArrowRight: key?.nextElementSibling, ArrowLeft: key?.previousElementSibling }[event.key];
    if (!next) return;
    event.preventDefault();
    [key.tabIndex, next.tabIndex] = [-1, 0];
    next.focus();
  });
  document.addEventListener("htmx:afterSettle", prepare);
  prepare();
})();
