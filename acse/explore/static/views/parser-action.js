// Explains one move: by the Python text of the action that ran, or else by the state's items.

function explainMove(parse, position) {
  const move = parse.moves[position];
  const production = parse.productions[move.production];
  if (production?.action.name) return actionPane(parse, position);

  const state = move.state ?? parse.moves[position - 1].state;
  const remark = production
    ? `after a rule with no action, from ${placeOf(production.action)}`
    : "the rules that the parser is inside; • is how far it has read";
  const items = parse.items[state].map((item) => {
    const [before, after] = item.split("•");
    return el(".item", before, el("mark", "•"), after);
  });
  return pane("items", `State ${state}`, remark, items);
}

function placeOf({ file, line, part }) {
  return `${file}:${line}${part === "lance" ? "" : `, extension ${part}`}`;
}

function actionPane(parse, position) {
  const move = parse.moves[position];
  const { action, pauses } = parse.productions[move.production];
  // A resumed action goes on from the `yield` where the latest `{}` on the stack left it.
  const earlier = pauses ? previousPause(parse, position) : null;
  const [from, to] = [earlier?.pausedAt ?? 0, move.pausedAt ?? Infinity];
  const definition = action.line + action.text.findIndex((text) => /^\s*def /.test(text));

  const rows = action.text.map((text, n) => {
    const line = action.line + n;
    const hasRun = line > Math.max(from, definition) && line <= to;
    return el(`.row${hasRun ? ".ran" : ""}`, el("span.number", line), el("span.text", python(text)),
      line === from && el("span.tag", "resumes"), line === to && el("span.tag", "waits"));
  });
  const messages = move.move === "failure"
    ? [["error", "the compilation stopped in this action"]]
    : (move.messages ?? []);
  const element = pane("action", action.name, placeOf(action), rows);
  element.append(
    ...messages.map(([severity, text]) => el(`p.notice.${severity}`, `${severity}: ${text}`)),
  );
  return element;
}

function previousPause({ moves, productions }, position) {
  const { fresh } = productions[moves[position].production];
  let entry = moves[position - 1];
  for (let n = 0; n < fresh; n++) entry = moves[entry.below];
  return entry;
}

/** Just enough colour to read by: a line's strings, comments and keywords. */
function python(text) {
  const pieces = /("""[^]*|"[^"]*"|'[^']*'|#.*|\b(?:def|yield|return|with|if|else|for|while)\b)/;
  return text.split(pieces).map((piece, n) => {
    if (n % 2 === 0) return piece;
    const isProse = piece.startsWith("#") || piece.startsWith('"""');
    return el(`span.${isProse ? "comment" : /^\w/.test(piece) ? "keyword" : "literal"}`, piece);
  });
}
