// Filters the cases, and draws each when it is opened. It follows ladder.js.

const pool = data.pool;
const catalogue = new Map(data.requirements.map((entry) => [entry.id, entry]));
const rows = [...document.querySelectorAll("#list > .case")];

/** What is wrong with a message. A field on which several findings agree is shown once. */
function why(remarks) {
  const plain = remarks.filter(({ differences }) => differences.length === 0).map(({ text }) => make("small.why", text));
  const all = remarks.flatMap(({ differences }) => differences);
  const boxes = all.map((difference) => {
    const alike = all.filter(({ field, observed }) => field === difference.field && observed === difference.observed);
    return alike[0] === difference && make("small.why",
      make("b", difference.field),
      alike.map(({ expected }) => ["\nexpected ", make("span.expected", expected)]),
      "\nobserved ", make("span.observed", difference.observed));
  });
  return [plain, boxes];
}

// The ladder. The exchange stands between the first test point and the others.

function ladder(attempt) {
  const lanes = pool[attempt.lanes];
  const heads = lanes.map(([point, trunk]) => [point ?? "no test point", make("small", trunk)]);
  heads.splice(1, 0, ["exchange", make("small", "under test")]);
  const column = (lane) => (lane === 0 ? 0 : lane + 1);
  const arrow = (lane, sent, ...label) =>
    sent ? arrowBetween(heads, column(lane), 1, label) : arrowBetween(heads, 1, column(lane), label);

  const remarks = [
    ...attempt.findings.map((finding) => ({ ...finding, tone: attempt.verdict })),
    ...attempt.observations.map((finding) => ({ ...finding, tone: "observation" })),
  ];
  const gaps = remarks.flatMap(({ missing, tone }) => missing.map((gap) => ({ ...gap, tone })));
  const gapsAfter = (index) => gaps.filter((gap) => gap.after === index).map(({ message, point, tone }) => {
    const lane = Math.max(0, lanes.findIndex(([name]) => name === point));
    return rung(`div.marked.missing.${tone}`, "", arrow(lane, false, make("b", `✗ ${message}`), " did not come"));
  });

  const messages = attempt.messages.map(([ms, lane, name, channel, octets, places, sent, ours], index) => {
    const parameters = places.map((at) => pool[at]);
    const against = remarks.filter((remark) => remark.messages.includes(index));
    const tone = against[0]?.tone;
    const wrong = against.flatMap((remark) => remark.differences.map(({ field }) => field));
    const circuit = channel !== null && make("small.circuit", channel, !ours && ", not this case's call");
    const title = make("b", tone && (tone === "observation" ? "! " : "✗ "), name);
    const label = [title, circuit, parameters.map(gist), why(against)];
    const kind = tone ? `.marked.${tone}` : ours ? "" : ".stray";
    const summary = rung("summary", `${ms} ms`, arrow(lane, sent === 1, label));
    return [make(`details.message${kind}`, summary, contents(octets, parameters, wrong)), gapsAfter(index)];
  });

  return ladderOf(heads, gapsAfter(null), messages);
}

// A case.

function clause(id, observed) {
  const entry = catalogue.get(id);
  if (!entry) return make("li", id);
  const tags = [entry.basis, observed && "only observed"].filter(Boolean).map((tag) => [make("span.tag", tag), " "]);
  const reading = entry.reading && make("span.quiet", ` Reading: ${entry.reading}`);
  return make("li", make("b", `${entry.standard} ${entry.clause} `), tags, entry.text, reading);
}

function finding({ text, requirements, differences, place, step }, tone) {
  const cited = requirements.map((id) => catalogue.get(id)).filter(Boolean);
  const line = ({ field, expected, observed }) =>
    make("tr", make("td", make("code", field)), make("td.expected", make("code", expected)), make("td.observed", make("code", observed)));
  return make(`div.finding.${tone}`,
    make("p", text),
    cited.map((entry) => make("p", `${entry.standard} ${entry.clause} `, make("span.tag", entry.basis), ` ${entry.text}`)),
    differences.length > 0 &&
      make("table.plain", make("tr", ["Field", "Expected", "Observed"].map((name) => make("th", name))), differences.map(line)),
    place && make("p.quiet", step && `At ${step}, `, make("code", `${place[0]}: ${place[1]}`)));
}

function attempt(one, id, among) {
  const when = one.started ? `, ${one.started}` : "";
  const title = ` Run ${one.run + 1}${when}${one.counts ? ": the attempt that counts" : ""}`;
  return make("div.attempt",
    among > 1 && make(`h4.${one.verdict}`, make("span.verdict", words(one.verdict)), title),
    one.findings.length > 0 && [make("h3", "Findings"), one.findings.map((entry) => finding(entry, one.verdict))],
    one.observations.length > 0 &&
      [make("h3", "Observations, which leave the verdict alone"), one.observations.map((entry) => finding(entry, "observation"))],
    one.messages.length > 0 && [make("h3", "Messages: open one for its fields and octets"), ladder(one)],
    make("p.quiet", "Run it again: ", make("code", `${data.commands[one.run]} --filter ${id}`)));
}

function draw(row) {
  if (row.querySelector(".body")) return;
  const entry = data.cases[rows.indexOf(row)];
  const id = row.id.slice("case-".length);
  const link = make("a", "Link to this case");
  link.href = `#${encodeURIComponent(row.id)}`;
  row.append(make("div.body",
    pool[entry.description] && [make("h3", "Purpose"), make("p", pool[entry.description])],
    make("p.quiet", row.dataset.group, pool[entry.selection] && `. In the PICS, ${pool[entry.selection]}`, ". ", link),
    pool[entry.lines].map(({ point, line, profile }) => make("p.quiet", `The line at ${point}${line ? `, ${line},` : ""} has `, make("code", profile))),
    make("h3", "Clauses"),
    make("ul", pool[entry.requirements].map((cited) => clause(cited, pool[entry.observed].includes(cited)))),
    entry.attempts.map((one) => attempt(one, id, entry.attempts.length)),
    entry.capture && make("p.quiet", "Its capture, where captures were written: ", make("code", entry.capture))));
}

// Filters.

const search = document.getElementById("search");
const groupButton = document.getElementById("group");
const verdictButtons = [...document.querySelectorAll("#filters [data-verdict]")];
const wanted = { verdict: "", group: "" };
let haystacks;

function haystack(row, index) {
  const { requirements, description } = data.cases[index];
  const cited = pool[requirements].map((id) => `${id} ${catalogue.get(id)?.standard}`);
  return [row.firstElementChild.textContent, row.dataset.group, pool[description], ...cited].join(" ").toLowerCase();
}

function filter(change = {}) {
  Object.assign(wanted, change);
  // A whole requirement id finds that requirement, and not those whose ids start with it.
  const requirement = catalogue.get(search.value.trim())?.id;
  const terms = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  if (terms.length > 0) haystacks ??= rows.map(haystack);
  const isFound = (index) => requirement
    ? pool[data.cases[index].requirements].includes(requirement)
    : terms.every((term) => haystacks[index].includes(term));
  let shown = 0;
  rows.forEach((row, index) => {
    const admits = (key) => !wanted[key] || row.dataset[key] === wanted[key];
    const show = admits("verdict") && admits("group") && isFound(index);
    if (row.hidden === show) row.hidden = !show;
    shown += show;
  });
  for (const button of verdictButtons) button.setAttribute("aria-pressed", button.dataset.verdict === wanted.verdict);
  groupButton.hidden = !wanted.group;
  groupButton.textContent = `${wanted.group} ✕`;
  document.getElementById("shown").value = `${shown} shown`;
}

function showOnly(text, group) {
  search.value = text;
  filter({ verdict: "", group });
}

function follow() {
  const row = rows.find((candidate) => [candidate.id, encodeURIComponent(candidate.id)].includes(location.hash.slice(1)));
  if (!row) return;
  if (row.hidden) showOnly("", "");
  draw(row);
  row.open = true;
  row.scrollIntoView();
}

search.addEventListener("input", () => filter());
groupButton.addEventListener("click", () => filter({ group: "" }));
for (const button of verdictButtons) {
  button.addEventListener("click", () => filter({ verdict: button.dataset.verdict }));
}
for (const button of document.querySelectorAll("#matrix button")) {
  button.addEventListener("click", () => {
    showOnly("", button.dataset.group);
    document.getElementById("cases").scrollIntoView();
  });
}
for (const link of document.querySelectorAll("[data-requirement]")) {
  link.addEventListener("click", () => showOnly(link.dataset.requirement, ""));
}
// `toggle` does not bubble, so it is caught on its way down.
document.getElementById("list").addEventListener("toggle", ({ target }) => target.matches(".case") && draw(target), true);
window.addEventListener("hashchange", follow);

document.getElementById("filters").hidden = false;
filter();
follow();
