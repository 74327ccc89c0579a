// The source beside its assembly at -O0 and -O1. A line and its instructions share a colour.

const HUES = 8;

function codeView({ source, levels }) {
  const { element: text, rows } = sourceListing(source);
  const code = levels.flatMap((level) => level.listing?.code ?? []);
  const linesWithCode = new Set(code.map((each) => each.line));
  const lines = [...linesWithCode].filter((line) => rows[line]).sort((a, b) => a - b);

  const element = el(
    ".columns",
    pane("source-pane", "Source", "point at a line, or click it", text),
    levels.map(assemblyPane),
  );
  const hues = new Map(lines.map((line, n) => [line, n % HUES]));
  for (const row of element.querySelectorAll("[data-line]")) {
    setAttributes(row, { "data-hue": hues.get(Number(row.dataset.line)) });
  }

  let chosen = 0;
  const showLine = linkLines(element, (line) => (chosen = line));
  const move = (direction) => {
    const beyond = lines.filter((line) => Math.sign(line - chosen) === direction);
    if (beyond.length) showLine(beyond.at(direction > 0 ? 0 : -1));
  };
  return { element, keys: arrowKeys(move) };
}

function assemblyPane(level, number) {
  const { listing } = level;
  if (!listing) return pane(`level-${number}`, `-O${number}`, "", notReached(level).element);
  return pane(
    `level-${number}`, `-O${number}`, count(listing.size, "instruction"),
    listing.data.length > 0 &&
      el("details.data", el("summary", ".data"), el("pre", listing.data.join("\n"))),
    listingRows(listing),
    notice(listing.cut),
  );
}
