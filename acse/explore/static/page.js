// The frame of the page: tabs, the two switches, messages, keys, and the address bar.
//
// A view is a function from the data to `{element, keys, stepper, shown}`, of which only `element`
// is required. It is called when the view is first opened, and again for the other level if
// the view depends on that.

const VIEWS = {
  code: { title: "Code", make: codeView },
  tokens: { title: "Tokens", make: tokensView },
  parser: { title: "Parser", make: parserView },
  symbols: { title: "Symbols", make: symbolsView },
  flow: { title: "Flow graph", make: flowView, byLevel: true },
  registers: { title: "Registers", make: registersView, byLevel: true },
  run: { title: "Run", make: runView, byLevel: true },
};

class Page {
  constructor(data) {
    this.data = data;
    this.level = data.level;
    this.made = new Map();
    this.main = document.querySelector("main");
    this.tabs = Object.entries(VIEWS).map(([name, { title }], n) =>
      el("button", { role: "tab", id: `tab-${name}`, title: `Key ${n + 1}`,
        onclick: () => this.open(name) }, title),
    );
    fill(document.getElementById("tabs"), this.tabs);
    this.levelButtons = [...document.getElementById("levels").children];
    this.levelButtons.forEach((button, level) => (button.onclick = () => this.setLevel(level)));
    document.getElementById("theme").onclick = toggleTheme;
    document.getElementById("help").onclick = showKeys;
    addEventListener("keydown", (event) => this.onKey(event));
    addEventListener("hashchange", () => this.followAddress());
    this.main.addEventListener("stepped", () => this.updateAddress());
  }

  open(name, position) {
    const { make, byLevel } = VIEWS[name];
    const key = byLevel ? `${name}/O${this.level}` : name;
    if (!this.made.has(key)) {
      const view = make(this.data, this.data.levels[this.level], (...to) => this.open(...to));
      setAttributes(view.element, { id: name, role: "tabpanel", "aria-labelledby": `tab-${name}` });
      view.element.classList.add("view");
      this.made.set(key, view);
    }
    this.view?.stepper?.pause();
    Object.assign(this, { name, key, view: this.made.get(key) });
    fill(this.main, this.view.element);
    for (const tab of this.tabs) tab.setAttribute("aria-selected", tab.id === `tab-${name}`);
    this.levelButtons.forEach((button, level) => {
      button.setAttribute("aria-pressed", level === this.level);
      button.disabled = !byLevel;
    });
    this.view.stepper?.go(position ?? this.view.stepper.position);
    this.view.shown?.();
    this.updateAddress();
  }

  setLevel(level) {
    this.level = level;
    this.open(this.name);
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target.closest("dialog")) return;
    const keys = {
      ...Object.fromEntries(Object.keys(VIEWS).map((name, n) => [n + 1, () => this.open(name)])),
      o: () => VIEWS[this.name].byLevel && this.setLevel(1 - this.level),
      t: toggleTheme,
      "?": showKeys,
      ...this.view.keys,
      ...this.view.stepper?.keys,
    };
    const isCharacter = event.key.length === 1;
    const key = isCharacter ? event.key.toLowerCase() : (event.shiftKey ? "Shift+" : "") + event.key;
    if (!keys[key]) return;
    event.preventDefault();
    keys[key]();
  }

  /** `#parser/42` or `#run/O1/7` names a moment, so that it can be put in a link. */
  followAddress() {
    const [, name, level, position] = location.hash.match(/^#(\w+)(?:\/O([01]))?(?:\/(\d+))?$/) ?? [];
    if (level) this.level = Number(level);
    if (Object.hasOwn(VIEWS, name)) this.open(name, position && Number(position));
    else if (this.data.levels[this.level].error) this.open("parser", firstError(this.data.parse));
    else this.open("code");
  }

  /** After a short wait, since browsers limit how often the address may change. */
  updateAddress() {
    clearTimeout(this.addressTimer);
    const position = this.view.stepper ? `/${this.view.stepper.position}` : "";
    this.addressTimer = setTimeout(() => history.replaceState(null, "", `#${this.key}${position}`), 300);
  }
}

function toggleTheme() {
  const root = document.documentElement;
  const isDark = getComputedStyle(root).colorScheme === "dark";
  root.dataset.theme = isDark ? "light" : "dark";
}

function showKeys() {
  document.getElementById("keys").showModal();
}

function showMessages({ messages, moreMessages }) {
  if (!messages.length) return;
  const box = document.getElementById("messages");
  const { severity, message, line } = messages[0];
  const others = messages.length - 1 + moreMessages;
  fill(box.firstChild, el("b", severity), line ? ` on line ${line}` : "", `: ${message}`,
    others > 0 && el("span.remark", `and ${count(others, "more message")}`));
  const cut = moreMessages && `Cut here, before ${count(moreMessages, "more message")}.`;
  box.append(el("div", messages.map((each) => el("pre", each.text)), notice(cut)));
  box.className = severity;
  box.hidden = false;
}

function showAbout({ version, extensions }) {
  const loaded = extensions.length ? `, with the extensions ${extensions.join(", ")}` : "";
  fill(document.getElementById("about"), `Made by acse ${version}${loaded}.`);
}

const pageData = JSON.parse(document.getElementById("data").textContent);
showMessages(pageData);
showAbout(pageData);
new Page(pageData).followAddress();
