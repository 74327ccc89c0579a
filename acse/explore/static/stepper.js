// The buttons, slider and keys that move through a recording: a parse or a run.

const PLAY_INTERVAL_MS = 600;

class Stepper {
  /**
   * Positions go from 0 to `last`, and `show(position)` draws one.
   * A stride goes to the nearest position for which `isLandmark` holds.
   */
  constructor({ last, unit, stride, isLandmark, show }) {
    Object.assign(this, { last, unit, isLandmark, show, position: 0, timer: null });
    this.keys = {
      Home: () => this.go(0),
      "Shift+ArrowLeft": () => this.stride(-1),
      ArrowLeft: () => this.go(this.position - 1),
      ArrowRight: () => this.go(this.position + 1),
      "Shift+ArrowRight": () => this.stride(1),
      End: () => this.go(last),
      p: () => (this.timer ? this.pause() : this.play()),
    };
    const button = (text, name, key, keyName) =>
      el("button", { onclick: this.keys[key], "aria-label": name, title: `${name} (${keyName})` },
        text);
    this.playButton = button("Play", "Play or pause", "p", "P");
    this.slider = el("input", {
      type: "range", min: 0, max: last, "aria-label": unit,
      oninput: () => this.go(this.slider.valueAsNumber),
    });
    this.counter = el("span.counter");
    this.element = el(
      ".toolbar",
      el(
        ".switch",
        button("Start", "Start", "Home", "Home"),
        button(`« ${stride}`, `Previous ${stride}`, "Shift+ArrowLeft", "Shift ←"),
        button("‹ Back", "Back", "ArrowLeft", "←"),
        button("Step ›", "Step", "ArrowRight", "→"),
        button(`${stride} »`, `Next ${stride}`, "Shift+ArrowRight", "Shift →"),
        button("End", "End", "End", "End"),
      ),
      this.playButton, this.slider, this.counter,
    );
    this.playButton.classList.add("play");
  }

  go(position) {
    this.position = this.slider.value = clamp(position, 0, this.last);
    const [now, last] = [this.position, this.last].map((each) => each.toLocaleString("en"));
    fill(this.counter, `${this.unit} ${now} of ${last}`);
    this.show(this.position);
    this.element.dispatchEvent(new Event("stepped", { bubbles: true }));
  }

  stride(direction) {
    let position = this.position + direction;
    while (position > 0 && position < this.last && !this.isLandmark(position)) {
      position += direction;
    }
    this.go(position);
  }

  play() {
    if (this.position === this.last) this.go(0);
    this.timer = setInterval(() => {
      this.go(this.position + 1);
      if (this.position === this.last) this.pause();
    }, PLAY_INTERVAL_MS);
    fill(this.playButton, "Pause");
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    fill(this.playButton, "Play");
  }
}
