// A sitting. Each edit is stamped with the server's time and kept on the device until the server has it.
(() => {
  const PAUSE = 600; // between an edit and its sending
  const HEARTBEAT = 15000; // brings extra time, and what was typed on another device
  const RETRY = 3000;
  const TIMEOUT = 10000;
  const SHORT = 5 * 60000;

  const json = (id) => JSON.parse(document.getElementById(id).textContent);
  const columns = json("columns"); // box: "1a"
  const boxes = Object.keys(columns);
  const keyOf = (box) => `sitting ${document.querySelector("[data-store]").dataset.store} ${box}`;
  let server = json("standing");
  let canKeep = true;

  // Storage may be full or forbidden. Answers are then held by the page alone.
  function storage(method, box, ...values) {
    try {
      return localStorage[method](keyOf(box), ...values);
    } catch {
      canKeep = false;
    }
  }
  const kept = (box) => JSON.parse(storage("getItem", box) ?? "null") ?? ["", 0];
  const isUnsent = (box, [, stamp]) => stamp > server.answers[box][1];

  const form = document.getElementById("sitting");
  if (!form) {
    const notice = document.getElementById("unsent");
    for (const box of boxes.filter((box) => isUnsent(box, kept(box)))) {
      notice.querySelector("ul").append(Object.assign(document.createElement("li"), { textContent: `${columns[box]}: ${kept(box)[0]}` }));
      notice.hidden = false;
    }
    return;
  }

  const shown = { ...server.answers }; // box: [text, stamp], the newest that this page knows of
  const field = (box) => form.elements[`answer-${box}`];
  const unsent = () => boxes.filter((box) => isUnsent(box, shown[box]));
  const now = () => Date.now() + skew;
  let skew = server.now - Date.now();
  let timer, isDue, isSending, isOffline, isHandingIn, isAdopting;

  function adopt(box, answer) {
    if (answer[1] <= shown[box][1]) return;
    shown[box] = answer;
    if (field(box).value === answer[0]) return;
    field(box).value = answer[0];
    isAdopting = true; // the event refreshes the reading, and is no edit
    field(box).dispatchEvent?.(new Event("input", { bubbles: true }));
    isAdopting = false;
  }

  function sendIn(delay) {
    clearTimeout(timer);
    timer = setTimeout(send, delay);
    isDue = delay <= PAUSE;
  }

  async function send({ keepalive = false } = {}) {
    if (isSending && !keepalive) return;
    isSending = true;
    const answers = Object.fromEntries(unsent().map((box) => [box, [shown[box][0].toWellFormed?.() ?? shown[box][0], shown[box][1]]]));
    const body = JSON.stringify({ sitting: form.dataset.pass, answers, hand_in: Boolean(isHandingIn) });
    const [stop, sentAt] = [new AbortController(), Date.now()];
    setTimeout(() => stop.abort(), TIMEOUT);
    try {
      const response = await fetch(form.dataset.url, { method: "POST", body, keepalive, credentials: "omit", signal: stop.signal });
      const reply = await response.json();
      if (!reply.answers) throw new Error("not the server's reply");
      if (reply.now >= server.now) server = reply;
      // A slow reply says little of the clock, unless this device's has been reset.
      const measured = reply.now - Date.now();
      if (Date.now() - sentAt < 1000 || Math.abs(measured - skew) > TIMEOUT) skew = measured;
      isOffline = false;
    } catch {
      isOffline = true;
    }
    isSending = false;
    for (const box of boxes) {
      adopt(box, server.answers[box]);
      if (!isUnsent(box, kept(box))) storage("removeItem", box);
    }
    if (server.closed) return location.reload();
    const isWaiting = isOffline || now() > server.deadline;
    sendIn(!isOffline && (unsent().length || isHandingIn) ? PAUSE : isWaiting ? RETRY : HEARTBEAT);
    show();
  }

  function show() {
    const left = Math.max(0, server.deadline - now());
    const seconds = Math.ceil(left / 1000);
    const two = (count) => String(Math.floor(count) % 60).padStart(2, "0");
    const clock = document.getElementById("left");
    clock.textContent = `${seconds >= 3600 ? Math.floor(seconds / 3600) + ":" : ""}${two(seconds / 60)}:${two(seconds)}`;
    clock.classList.toggle("short", left < SHORT);
    if (!left && !form.inert) sendIn(0);
    form.inert = !left || Boolean(isHandingIn);

    const state = isOffline ? (canKeep ? "offline" : "unkept") : !left ? "over" : unsent().length || isHandingIn ? "saving" : "saved";
    const badge = document.getElementById("saving");
    if (badge.textContent !== badge.dataset[state]) badge.textContent = badge.dataset[state];
    badge.className = `badge ${isOffline ? "bad" : state === "saved" ? "good" : "half"}`;
    for (const link of document.querySelectorAll(".desk nav a")) {
      const own = boxes.filter((box) => box.startsWith(`${link.textContent}-`));
      link.classList.toggle("answered", own.every((box) => shown[box][0].trim()));
    }
  }

  form.addEventListener("input", ({ target }) => {
    const box = target.name.replace(/^answer-/, "");
    if (isAdopting || !(box in shown) || now() > server.deadline) return;
    shown[box] = [target.value, Math.max(Math.round(now()), shown[box][1] + 1, kept(box)[1] + 1)];
    storage("setItem", box, JSON.stringify(shown[box]));
    // Signing in again, in another tab, changes the token that a reading needs.
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
    if (token) form.elements.csrfmiddlewaretoken.value = token[1];
    if (!isDue) sendIn(PAUSE);
    show();
  });
  form.addEventListener("submit", (event) => event.preventDefault());

  document.getElementById("hand-in").addEventListener("click", ({ target }) => {
    const blank = boxes.filter((box) => !shown[box][0].trim()).map((box) => columns[box]);
    if (!confirm(target.dataset.question + (blank.length ? `\n\n${target.dataset.blank} ${blank.join(", ")}` : ""))) return;
    isHandingIn = true;
    sendIn(0);
    show();
  });

  function adoptKept() {
    boxes.forEach((box) => adopt(box, kept(box)));
    if (unsent().length && !isDue) sendIn(PAUSE);
    show();
  }
  window.addEventListener("storage", adoptKept);
  window.addEventListener("online", () => sendIn(0));
  document.addEventListener("visibilitychange", () => send({ keepalive: document.hidden }));
  window.addEventListener("beforeunload", (event) => {
    if (!server.closed && unsent().length && (isOffline || !canKeep)) event.preventDefault();
  });
  new ResizeObserver(([{ target }]) => form.style.setProperty("--desk-height", `${target.offsetHeight}px`)).observe(document.querySelector(".desk"));
  setInterval(show, 500);
  sendIn(HEARTBEAT);
  adoptKept();
})();
