// The recorded run, forwards and backwards, with how often each line and instruction ran.

function runView({ source, symbols }, level) {
  if (!level.run) return notReached(level);
  const { run, listing } = level;
  const replay = new Replay(run);
  const lineAt = (position) => listing.code[run.pc[position]]?.line ?? 0;

  const { element: text, rows: lines } = sourceListing(source);
  const instructions = listingRows(listing);
  showCounts(replay, listing, lines, instructions);
  const state = machineState(replay, listing, symbols);
  const banner = el(".banner", { role: "status" });
  const [markNext, markDone] = [marker("current"), marker("done")];

  const startsLine = (position) =>
    lineAt(position) !== lineAt(position - 1) || run.pc[position] <= run.pc[position - 1];
  const stepper = new Stepper({
    last: replay.length,
    unit: "instruction",
    stride: "Line",
    isLandmark: startsLine,
    show(position) {
      replay.seek(position);
      const rows = [lines[lineAt(position)], instructions[replay.pc]];
      markNext(rows);
      markDone(instructions[run.pc[position - 1]]);
      rows.forEach((row) => reveal(row));
      fill(banner, describeStep(replay, listing));
      state.show();
    },
  });

  const element = el(
    "div",
    stepper.element,
    banner,
    el(
      ".columns",
      pane("source-pane", "Source", "times run; click a line to run to it", text),
      pane("assembly-pane", "Assembly", "", instructions, notice(listing.cut)),
      state.element,
    ),
  );
  // The search goes on from the start of the run if the line does not come again.
  onNumbered(text, "click", "line", (line) => {
    for (let ahead = 1; ahead <= replay.length + 1; ahead++) {
      const position = (stepper.position + ahead) % (replay.length + 1);
      if (lineAt(position) === line && startsLine(position)) return stepper.go(position);
    }
  });
  return { element, stepper };
}

/** Over the whole recording. A line ran as often as the busiest of its instructions. */
function showCounts(replay, listing, lines, instructions) {
  const byAddress = listing.code.map(() => 0);
  for (const address of replay.run.pc.slice(0, replay.length)) {
    if (address < byAddress.length) byAddress[address]++;
  }
  const byLine = [];
  listing.code.forEach(({ line }, address) => {
    byLine[line] = Math.max(byLine[line] ?? 0, byAddress[address]);
  });
  const most = Math.max(1, ...byAddress);
  const cell = (times) => {
    const element = el("span.times", times !== undefined && `${times.toLocaleString("en")}×`);
    element.style.setProperty("--heat", (times ?? 0) / most);
    return element;
  };
  lines.forEach((row, line) => row?.prepend(cell(byLine[line])));
  instructions.forEach((row, address) => row.prepend(cell(byAddress[address])));
}

/** The instruction that has just run and what it changed, and at the end why there is no more. */
function describeStep(replay, listing) {
  const { run, position, length } = replay;
  const textAt = (address) => listing.code[address]?.text ?? `address ${address}`;
  const steps = count(length, "instruction");
  const ending = {
    halt: `halts after ${steps}`,
    cut: `the recording is cut after ${steps}`,
    fault: `faults after ${steps}`,
  }[run.ending];
  const warning = run.warnings[position - 1];

  let verb = el("span.verb.start", "start");
  let what = "Everything is 0. Press → to step.";
  if (position === length && run.fault) {
    const advice = run.fault.kind === "input" ? " (numbers are given with --input FILE)" : "";
    verb = el("span.verb.error", "fault");
    what = [el("b", textAt(replay.pc)), " ", el("span.effects", run.fault.message, advice)];
  } else if (position > 0) {
    const kind = position === length ? run.ending : "ran";
    verb = el(`span.verb.${kind}`, kind);
    what = [el("b", textAt(run.pc[position - 1])), " ", el("span.effects", effects(replay, listing))];
  }
  return [
    verb,
    el("span.what", what, warning && el("span.warning", ` warning: ${warning}`)),
    el(`span.next.ending-${run.ending}`, ending),
  ];
}

function effects(replay, { variables }) {
  const { address, next, register, value, store, read, written } = replay.step(replay.position - 1);
  const inRegister = variables.find((each) => each.register === register);
  return [
    read !== undefined && `read ${read}`,
    register && `R${register}${inRegister ? ` (${inRegister.name})` : ""} = ${value}`,
    store && `${nameOfWord(store[0], variables)} = ${store[1]}`,
    written !== undefined && `wrote ${written}`,
    next !== address + 1 && next !== address && `jumped to ${next}`,
  ].filter(Boolean).join(", ");
}

function nameOfWord(word, variables) {
  const owner = variables.find(({ address, size }) => word >= address && word < address + (size ?? 1));
  if (!owner) return `memory[${word}]`;
  return owner.size ? `${owner.name}[${word - owner.address}]` : owner.name;
}
