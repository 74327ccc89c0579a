// The parser, move by move: what it has read, its stack, the action that ran and what that emitted.

function parserView({ source, parse }) {
  const { moves, productions } = parse;
  const input = parserInput(source, parse);
  const emitted = emittedCode(parse);
  const [banner, stack, explanation] = [el(".banner", { role: "status" }), el(".stack"), el(".detail")];

  const stepper = new Stepper({
    last: moves.length - 1,
    unit: "move",
    stride: "Action",
    isLandmark: (position) => Boolean(productions[moves[position].production]?.action.name),
    show(position) {
      fill(banner, describeMove(parse, source.tokens, position));
      fill(explanation, explainMove(parse, position));
      reveal(explanation.querySelector(".ran"), [...explanation.querySelectorAll(".ran")].at(-1));
      fill(stack, stackEntries(parse, source.tokens, position));
      stack.parentElement.scrollTop = 0;
      input.show(position);
      emitted.show(position);
    },
  });
  const element = el(
    "div",
    stepper.element,
    banner,
    el(
      ".columns",
      pane("source-pane", "Source", "click a token to see it shifted", input.element),
      explanation,
      pane("stack-pane", "Stack", "state, symbol, text and value", stack),
      pane("emitted-pane", "Emitted code", "", emitted.element),
    ),
  );
  const goToFirst = (test) => stepper.go(firstMove(parse, test));
  onNumbered(element, "click", "token", (index) => goToFirst((move) => move.read > index));
  onNumbered(element, "click", "emitted", (index) => goToFirst((move) => move.emitted > index));
  return { element, stepper };
}

/** The position of the first move that passes a test, or else of the last move. */
function firstMove({ moves }, test) {
  const position = moves.findIndex(test);
  return position < 0 ? moves.length - 1 : position;
}

function firstError(parse) {
  return firstMove(parse, (move) => move.messages?.some(([severity]) => severity === "error"));
}

function describeMove({ moves, productions, cut }, tokens, position) {
  const move = moves[position];
  const next = tokens[move.read];
  const lookahead = next ? tokenName(next) : el("b", "$end");
  const rule = move.production !== undefined && ruleText(productions[move.production]);
  const [verb, text] = {
    start: () => ["start", "The stack holds state 0. Press → to step."],
    shift: () => ["shift", tokenName(tokens[move.first])],
    reduce: () => ["reduce", rule],
    accept: () => ["accept", "The input is a program. HALT is added, and the back end takes over."],
    error: () => ["error", [`State ${moves[position - 1].state} has no move on `, lookahead]],
    failure: () => ["stopped", rule],
    cut: () => ["cut", cut],
  }[move.move]();
  return [
    el(`span.verb.${move.move}`, verb),
    el("span.what", text),
    move.state !== undefined && el("span.next", "next ", lookahead),
  ];
}

function tokenName(token) {
  const kind = token.kind === "$unmatched" ? "the character" : token.kind;
  return [el("b", kind), " ", el("code", token.text)];
}

/** For a `{}` the whole rule is shown, with the part that is still to be read dimmed. */
function ruleText({ head, body, read, isLast }) {
  const symbol = (name, n) =>
    [" ", el(isLast || n < read ? "span" : n === read ? "mark" : "span.faint", name)];
  return [el("b", head), " →", body.length ? body.map(symbol) : " ε"];
}

/** The source: dimmed where it is unread, and lit under the entry on top of the stack. */
function parserInput(source, { moves }) {
  const { element, spans } = sourceListing(source);
  const [read, handle, next] = ["read", "handle", "lookahead"].map(marker);
  function show(position) {
    const move = moves[position];
    element.dataset.move = move.move;
    read(spans.slice(0, move.read));
    handle(spans.slice(move.first ?? move.read, move.read));
    next(spans[move.read]);
    reveal((spans[move.read - 1] ?? spans[0])?.[0]);
  }
  return { element, show };
}

/** All the code so far, with the name of the action beside the first thing that each emitted. */
function emittedCode({ moves, productions, code }) {
  const rows = code.map(({ label, text }, index) =>
    el(".row", { "data-emitted": index }, label ? el("span.label", `${label}:`) : instruction(text)),
  );
  moves.forEach((move, position) => {
    const before = moves[position - 1]?.emitted ?? 0;
    if (move.emitted === before) return;
    const { name } = productions[move.production].action;
    rows[before].append(el("span.by", { title: name }, name));
    rows[before].classList.add("first");
  });
  const [present, fresh] = ["present", "fresh"].map(marker);
  function show(position) {
    const [before, after] = [moves[position - 1]?.emitted ?? 0, moves[position].emitted];
    present(rows.slice(0, after));
    fresh(rows.slice(before, after));
    reveal(rows[Math.min(before, after - 1)], rows[after - 1]);
  }
  return { element: el(".emitted", rows), show };
}
