// Draws the parser's stack, top first. Each move names the move that pushed the entry below its own.

const DEEPEST_SHOWN = 200;
const LONGEST_PHRASE = 12;

function stackEntries(parse, tokens, position) {
  const { moves } = parse;
  const move = moves[position];
  const hasPushed = move.state !== undefined;
  const entries = entriesFrom(moves, hasPushed ? position : position - 1);
  const rows = entries.slice(0, DEEPEST_SHOWN).map((entry) => stackEntry(parse, tokens, entry));
  const hidden = entries.length - rows.length;
  if (hasPushed) rows[0].classList.add("pushed", move.move);

  const popped = move.move === "reduce" ? entriesFrom(moves, position - 1, move.below) : [];
  return [
    popped.length > 0 &&
      el(".popped", el("h3", "popped"), popped.map((entry) => stackEntry(parse, tokens, entry))),
    el(".entries", rows),
    notice(hidden > 0 && `And ${hidden.toLocaleString("en")} more below.`),
  ];
}

/** The entries from `top` down to, but without, `floor`. */
function entriesFrom(moves, top, floor) {
  const entries = [];
  for (let at = top; at !== floor; at = moves[at].below) entries.push(moves[at]);
  return entries;
}

function stackEntry({ productions }, tokens, entry) {
  const production = productions[entry.production];
  const isPaused = production && !production.isLast;
  const text = isPaused ? `${production.action.name} waits` : phrase(tokens, entry);
  return el(
    `.entry${isPaused ? ".paused" : ""}`,
    el("span.number", entry.state),
    el("b.symbol", { title: entry.symbol }, isPaused ? "{}" : entry.symbol),
    el("span.phrase", text),
    entry.value && el("span.value", entry.value),
  );
}

/** The start of the text that an entry stands for. */
function phrase(tokens, { first, read }) {
  const start = tokens.slice(first, Math.min(read, first + LONGEST_PHRASE));
  const text = start.map((token) => (token.gap ? " " : "") + token.text).join("").trim();
  return first + start.length < read ? `${text} …` : text;
}
