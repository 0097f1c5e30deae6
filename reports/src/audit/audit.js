// Draws the ladder of each example when it is opened. It follows ladder.js.

function ladder({ tone, text, columns, messages }) {
  const heads = columns.map((code) => [make("small", "point code"), String(code)]);
  return ladderOf(heads, messages.map(({ frame, seconds, from, to, cic, offends, fields: { message, cic: _, ...rest } }) => {
    const parameters = Object.entries(rest);
    const name = typeof message === "number" ? `type ${message}` : message ?? "undecodable";
    const title = make("b", offends && (tone === "observation" ? "! " : "✗ "), name);
    const label = [title, make("small.circuit", `CIC ${cic}`), parameters.map(gist), offends && make("small.why", text)];
    const summary = rung("summary", [`frame ${frame}`, make("small", `${seconds} s`)], arrowBetween(heads, from, to, label));
    const shown = parameters.length > 0 ? contents(null, parameters, []) : make("div.contents", "no parameters");
    const row = make(offends ? `details.message.marked.${tone}` : "details.message", summary, shown);
    row.open = offends;
    return row;
  }));
}

function draw(example) {
  if (example.querySelector(".ladder")) return;
  const call = data[example.dataset.ladder];
  example.append(ladder(call), make("p.quiet", call.started && `Times count from ${call.started}. `, "Open a message for its fields."));
}

document.querySelectorAll(".example[open]").forEach(draw);
// `toggle` does not bubble, so it is caught on its way down.
document.addEventListener("toggle", ({ target }) => target.matches(".example") && draw(target), true);
