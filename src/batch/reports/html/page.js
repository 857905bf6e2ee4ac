// Draws the report from the JSON that page.c writes. Every text reaches the page as a text node.
// The filter lives in the address, so a view can be linked to and "back" undoes a click.
"use strict";

const PAGE_ROWS = 100;
const CHART_BARS = 200;

const byId = (id) => document.getElementById(id);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const figure = (number) => number.toLocaleString("en-US");
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const fileOf = (place) => place.replace(/(:\d+){1,2}$/, "");

const report = JSON.parse(byId("data").textContent);
// A whole report lists every finding; any other lists the commonest pairs and brings its counts.
const whole = !report.files;
const rows = report.rows.map(
  ([level, count, places, cause, given, expected, message, witness, before, marked, after]) => ({
    level, count, places, cause, given, expected, message, witness, before, marked, after,
    files: places.map(fileOf),
  }));

// Spells out control characters, those that reorder text, and the bytes that were not UTF-8, which
// the JSON holds as U+10FE00 and up.
function readable(text) {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069\u{10fe80}-\u{10feff}]/gu, (character) => {
    const code = character.codePointAt(0);
    const hex = (number) => number.toString(16).toUpperCase().padStart(2, "0");
    return code < 0x80 || code > 0xffff ? `\\x${hex(code & 0xff)}` : `\\u{${hex(code)}}`;
  });
}

function make(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children) {
    if (child) node.append(typeof child === "string" ? readable(child) : child);
  }
  return node;
}

function button(className, change, ...children) {
  const node = make("button", className, ...children);
  node.onclick = () => go(change);
  return node;
}

// ---- The filter ----

let view;

function readView() {
  const given = new URLSearchParams(location.hash.slice(1));
  view = Object.fromEntries(
    ["level", "cause", "path", "text", "sort", "page"].map((key) => [key, given.get(key) ?? ""]));
  byId("search").value = view.text;
}

function go(change, record = "pushState") {
  view = { ...view, page: "", ...change };
  const kept = Object.entries(view).filter(([, value]) => value !== "");
  draw();
  history[record](null, "", `#${new URLSearchParams(kept)}`);
}

const levelShown = (level) => !view.level || view.level === report.levels[level];
const causeShown = (row) => !view.cause || row.cause.split(", ").includes(view.cause);
// The path is empty, a folder with its final slash, or a file.
const inFolder = () => !view.path || view.path.endsWith("/");
const pathShown = (file) => (inFolder() ? file.startsWith(view.path) : file === view.path);
const placeShown = (row) => !view.path || row.files.some(pathShown);

function searchText(row) {
  row.text ??= [...row.places, row.cause, row.given, row.expected, row.message,
    row.before + row.marked + row.after].join("\n").toLowerCase();
  return row.text;
}

function searchRows() {
  const words = view.text.toLowerCase().split(/\s+/).filter(Boolean);
  const has = (row, word) => (/^-\D/.test(word)
    ? !searchText(row).includes(word.slice(1)) : searchText(row).includes(word));
  return rows.filter((row) => words.every((word) => has(row, word)));
}

// ---- The charts ----

// Adds up [label, counts] pairs by label, at the levels shown, largest first.
function bars(pairs) {
  const totals = new Map();
  for (const [label, counts] of pairs) {
    if (!totals.has(label)) totals.set(label, report.levels.map(() => 0));
    counts.forEach((count, level) => { totals.get(label)[level] += levelShown(level) ? count : 0; });
  }
  return [...totals].map(([label, counts]) => ({ label, counts, total: sum(counts) }))
    .filter((bar) => bar.total > 0)
    .sort((a, b) => b.total - a.total || compare(a.label, b.label));
}

const countsOf = (row) => report.levels.map((_, level) => (level === row.level ? row.count : 0));

function drawBar(bar, longest, change, chosen) {
  const track = make("span", "track");
  bar.counts.forEach((count, level) => {
    if (count === 0) return;
    const part = make("i", `level${level}`);
    part.style.width = `${(100 * count) / longest}%`;
    track.append(part);
  });
  const node = button("bar", change, make("span", "label", bar.label), track,
    make("span", "number", figure(bar.total)));
  node.title = [readable(bar.label),
    ...bar.counts.map((count, level) => `${report.levels[level]}: ${figure(count)}`)].join("\n");
  node.setAttribute("aria-pressed", chosen);
  return node;
}

// A click on a bar sets view[key] to `prefix` and its label; a second one goes back to `prefix`.
function drawChart(id, list, key, prefix) {
  const nodes = list.slice(0, CHART_BARS).map((bar) => {
    const chosen = view[key] === prefix + bar.label;
    return drawBar(bar, list[0].total, { [key]: chosen ? prefix : prefix + bar.label }, chosen);
  });
  if (list.length > CHART_BARS) {
    nodes.push(make("p", "empty", `and ${figure(list.length - CHART_BARS)} smaller ones`));
  }
  byId(id).replaceChildren(...(nodes.length ? nodes : [make("p", "empty", "None")]));
}

// The entry of `folder` that leads to `file`: a name, with a slash if it is a folder.
function entryOf(folder, file) {
  const slash = file.indexOf("/", folder.length);
  return file.slice(folder.length, slash < 0 ? undefined : slash + 1);
}

function drawFolders(files) {
  let folder = view.path.slice(0, view.path.lastIndexOf("/") + 1);
  const entries = () => bars(files.filter(([file]) => file.startsWith(folder))
    .map(([file, counts]) => [entryOf(folder, file), counts]));
  let list = entries();
  while (list.length === 1 && list[0].label.endsWith("/")) {
    folder += list[0].label;
    list = entries();
  }
  drawChart("folders", list, "path", folder);

  let path = "";
  const steps = (folder.match(/[^/]*\//g) ?? []).map(
    (name) => button("", { path: (path += name) }, name));
  byId("trail").replaceChildren(...(folder ? [button("", { path: "" }, "all"), " \u203a "] : []), ...steps);
}

function drawLevels(totals) {
  byId("levels").replaceChildren(...report.levels.map((name, level) => {
    const chosen = view.level === name;
    const node = button(`level${level}${levelShown(level) ? "" : " dimmed"}`,
      { level: chosen ? "" : name }, make("span", "", name), make("b", "", figure(totals[level])));
    node.setAttribute("aria-pressed", chosen);
    return node;
  }));
}

// Each chart of a whole report follows every filter but its own.
function drawCharts(found) {
  if (!whole) {
    drawLevels(report.levelTotals);
    drawChart("causes", bars(report.causes), "cause", "");
    drawFolders(report.files);
    return;
  }
  const placed = found.filter(placeShown);
  const counted = placed.filter(causeShown);
  drawLevels(report.levels.map((_, level) => counted.filter((row) => row.level === level).length));
  drawChart("causes", bars(placed.map((row) => [row.cause, countsOf(row)])), "cause", "");
  drawFolders(found.filter(causeShown).map((row) => [row.files[0], countsOf(row)]));
}

// ---- The table ----

function drawPlace(place) {
  const cut = fileOf(place).lastIndexOf("/") + 1;
  return make("div", "", make("div", "", place.slice(cut)), make("div", "folder", place.slice(0, cut)));
}

function drawPlaces(row) {
  const places = row.places.filter((_, index) => pathShown(row.files[index])).map(drawPlace);
  const rest = places.splice(1);
  return [...places,
    rest.length > 0 && make("details", "", make("summary", "", `${rest.length} more`), ...rest)];
}

function drawFinding(row) {
  return [
    make("div", "", row.message),
    row.before + row.marked + row.after &&
      make("code", "source", row.before, make("mark", "", row.marked), row.after),
    row.witness && make("div", "witness", "For example ", make("code", "", row.witness)),
  ];
}

// The levels of a whole report are plural nouns.
const levelOf = (row) => report.levels[row.level].slice(0, whole ? -1 : undefined);
const byText = (key) => (a, b) => compare(a[key], b[key]);
const typeColumn = (name, key) => (
  { name, style: "", order: byText(key), draw: (row) => [make("code", "type", row[key])] });
const levelColumn = { name: whole ? "Severity" : "Outcome", style: "level",
  order: (a, b) => a.level - b.level, draw: (row) => [levelOf(row)] };
const placeColumn = { name: whole ? "Place" : "Places", style: "place",
  order: (a, b) => compare(a.files[0] ?? "", b.files[0] ?? ""), draw: drawPlaces };
const causeColumn = { name: whole ? "Rule" : "Cause", style: "cause",
  order: byText("cause"), draw: (row) => [row.cause !== levelOf(row) && row.cause] };
const columns = whole
  ? [levelColumn, placeColumn,
    { name: "Finding", style: "", order: byText("message"), draw: drawFinding }, causeColumn]
  : [levelColumn,
    { name: "Queries", style: "number", order: (a, b) => b.count - a.count, draw: (row) => [figure(row.count)] },
    typeColumn("Given", "given"), typeColumn("Expected", "expected"), causeColumn, placeColumn];

function drawPager(page, pages) {
  byId("pager").hidden = pages < 2;
  byId("position").textContent = `Page ${figure(page)} of ${figure(pages)}`;
  for (const [id, to] of [["previous", page - 1], ["next", page + 1]]) {
    byId(id).disabled = to < 1 || to > pages;
    byId(id).onclick = () => {
      go({ page: String(to) });
      byId("listing").scrollIntoView();
    };
  }
}

function drawTable(list) {
  const sorted = columns.find((column) => column.name === view.sort) ?? columns[whole ? 0 : 1];
  list.sort(sorted.order);
  byId("headings").replaceChildren(...columns.map((column) => {
    const node = make("th", column.style, button("", { sort: column.name }, column.name));
    if (column === sorted) node.setAttribute("aria-sort", "other");
    return node;
  }));

  const pages = Math.ceil(list.length / PAGE_ROWS);
  const page = Math.max(1, Math.min(pages, parseInt(view.page, 10) || 1));
  byId("rows").replaceChildren(...list.slice((page - 1) * PAGE_ROWS, page * PAGE_ROWS).map(
    (row) => make("tr", `level${row.level}`,
      ...columns.map((column) => make("td", column.style, ...column.draw(row))))));
  drawPager(page, pages);

  const noun = whole ? "findings" : "commonest type pairs";
  byId("count").textContent = `${figure(list.length)} of ${figure(rows.length)} ${noun}`;
  byId("nothing").hidden = list.length > 0;
  byId("nothing").textContent = rows.length ? "Nothing matches the filter." : "Nothing was found.";
}

function draw() {
  const found = searchRows();
  drawCharts(found);
  byId("chips").replaceChildren(...["level", "cause", "path"].filter((key) => view[key])
    .map((key) => button("", { [key]: "" }, view[key])));
  drawTable(found.filter((row) => levelShown(row.level) && causeShown(row) && placeShown(row)));
}

document.title = byId("title").textContent = readable(report.title);
byId("totals").replaceChildren(...report.totals.map(
  ([label, count]) => make("div", "", make("dt", "", label), make("dd", "", figure(count)))));
byId("search").oninput = (event) => go({ text: event.target.value }, "replaceState");
window.onpopstate = () => {
  readView();
  draw();
};
window.onpopstate();
