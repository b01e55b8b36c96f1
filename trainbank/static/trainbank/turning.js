// Turns the end views of grader/figures/animation.py, which describes their data attributes.
// As a custom element it starts and stops by itself when htmx swaps it in or out.
customElements.define("turning-view", class extends HTMLElement {
  #stillness = matchMedia("(prefers-reduced-motion: reduce)");
  #observer = new IntersectionObserver((entries) => {
    this.#onScreen = entries.at(-1).isIntersecting;
    this.#schedule();
  });
  #onScreen = false;
  #playing = false;
  #request = 0;
  #seconds = 0;
  #viewer = { body: "frame", speed: 0, angle: 0 };
  #panels;
  #button;

  connectedCallback() {
    this.#panels = [...this.querySelectorAll("svg")].map((svg) =>
      [...svg.querySelectorAll("[data-links]")].map((node) => ({
        node,
        body: node.dataset.body,
        speed: node.dataset.speed && Number(node.dataset.speed),
        links: JSON.parse(node.dataset.links),
      })),
    );
    const controls = this.querySelector("form");
    controls.hidden = false;
    controls.onchange = (event) => this.#ride(event.target.value);
    controls.onsubmit = (event) => event.preventDefault();
    this.#button = controls.querySelector("button");
    this.#button.onclick = () => this.#play(!this.#playing);
    this.#stillness.onchange = () => this.#play(this.#playing && !this.#stillness.matches);
    this.#play(!this.#stillness.matches);
    this.#observer.observe(this);
  }

  disconnectedCallback() {
    this.#observer.disconnect();
    this.#stillness.onchange = null;
    this.#play(false);
  }

  #play(playing) {
    this.#playing = playing;
    this.#button.textContent = this.#button.dataset[playing ? "pause" : "play"];
    this.#schedule();
  }

  // The viewer keeps its angle, so that the picture does not jump.
  #ride(body) {
    const speed = this.#panels.flat().find((part) => part.body === body)?.speed ?? 0;
    Object.assign(this.#viewer, { body, speed });
    this.#draw();
  }

  #schedule(before) {
    cancelAnimationFrame(this.#request);
    if (!this.#playing || !this.#onScreen) return;
    this.#request = requestAnimationFrame((now) => {
      // A hidden tab gets no frames; carry on from where it stopped.
      const step = Math.min((now - (before ?? now)) / 1000, 0.1);
      this.#seconds += step;
      this.#viewer.angle += this.#viewer.speed * step;
      this.#draw();
      this.#schedule(now);
    });
  }

  #angle(speed) {
    return (speed * this.#seconds - this.#viewer.angle) % 360;
  }

  #position(links) {
    return links.reduce(([x, y], [speed, dx, dy]) => {
      const angle = (this.#angle(speed) * Math.PI) / 180;
      return [x + dx * Math.cos(angle) - dy * Math.sin(angle), y + dx * Math.sin(angle) + dy * Math.cos(angle)];
    }, [0, 0]);
  }

  #draw() {
    for (const parts of this.#panels) {
      // A carrier that rides on another has a moving axis, which the viewer must follow.
      const arm = parts.find((part) => part.body === this.#viewer.body && part.node.querySelector(".arm"));
      const [left, top] = this.#position(arm?.links ?? []);
      for (const { node, speed, links } of parts) {
        const [x, y] = this.#position(links);
        const turn = speed === undefined ? "" : ` rotate(${this.#angle(speed).toFixed(4)})`;
        node.setAttribute("transform", `translate(${(x - left).toFixed(2)} ${(y - top).toFixed(2)})${turn}`);
      }
    }
  }
});
