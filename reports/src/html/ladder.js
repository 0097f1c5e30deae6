// Draws messages and ladders, for the report of a run and that of an audit. Data only ever becomes text nodes.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);

/** An element from a name such as `div.banner.fail`. Children that are null or false are left out. */
function make(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== undefined && child !== false) element.append(child);
  }
  return element;
}

const isGroup = (value) => value !== null && typeof value === "object";
const words = (name) => name.replaceAll("_", " ");

// Messages.

/** The fields of a parameter, with those whose path is among `wrong` marked. */
function fields(value, path, wrong) {
  if (Array.isArray(value)) return value.map((entry) => make("div", fields(entry, path, wrong)));
  if (!isGroup(value)) return value === "" ? '""' : String(value);
  return Object.entries(value).map(([name, inner]) => {
    const mark = wrong.includes(`${path}.${name}`) ? ".wrong" : "";
    return make(`span.field${mark}`, make("i", `${name}: `), fields(inner, `${path}.${name}`, wrong));
  });
}

/** What an opened message shows. `octets` is null where they are not kept. */
function contents(octets, parameters, wrong) {
  const line = ([name, value]) =>
    make(wrong.includes(name) ? "tr.wrong" : "tr", make("th", name), make("td", fields(value, name, wrong)));
  const spaced = octets !== null && make("tr.octets", make("th", "octets"), make("td", octets.replace(/..(?!$)/g, "$& ")));
  return make("div.contents", make("table", parameters.map(line), spaced));
}

/** Masked digits are given by their count, which the eye would not take in. */
function digitsOf(digits) {
  const masked = /^x+/.exec(digits)?.[0].length;
  return masked ? `(${masked} digit${masked === 1 ? "" : "s"})` : digits || "(no digits)";
}

/** What the arrow itself says of a parameter: a number with its indicators, or a cause. */
function gist([name, value]) {
  if (typeof value === "string" && name.endsWith("_number")) return make("small", `${words(name.replace(/_number$/, ""))} ${value}`);
  return [value].flat().filter(isGroup).map((entry) => {
    if ("cause" in entry) return make("small", `cause ${entry.cause}`);
    if ("component" in entry) return make("small", words([entry.component, entry.operation, entry.error].join(" ")));
    if (!("digits" in entry)) return null;
    const marks = [entry.nature, entry.presentation].filter((mark) => typeof mark === "string");
    const what = words(typeof entry.qualifier === "string" ? entry.qualifier : name.replace(/_(party_)?number$/, ""));
    return make("small", `${what} ${digitsOf(entry.digits)} ${marks.map(words).join(", ")}`);
  });
}

// Ladders. `heads` holds what stands over each column, from left to right.

const place = (heads, column) => 10 + (80 * column) / Math.max(1, heads.length - 1);
const rung = (tag, when, ...track) => make(`${tag}.rung`, make("span.when", when), make("span.track", track));

function arrowBetween(heads, from, to, label) {
  const [tail, tip] = [place(heads, from), place(heads, to)];
  const line = make(tail < tip ? "span.arrow.right" : "span.arrow.left", label);
  line.style.marginLeft = `${Math.min(tail, tip)}%`;
  line.style.width = `${Math.abs(tip - tail)}%`;
  return line;
}

function ladderOf(heads, ...rungs) {
  const head = (text, column) => {
    const box = make("span.head", text);
    box.style.left = `${place(heads, column)}%`;
    return box;
  };
  const box = make("div.ladder", rung("div.heads", "", heads.map(head)), rungs);
  const lifeline = (_, column) => `linear-gradient(var(--line), var(--line)) ${place(heads, column)}% 0 / 2px 100%`;
  box.style.setProperty("--lifelines", heads.map(lifeline).join(", "));
  return box;
}
