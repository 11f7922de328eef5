// The tree is a flat list of rows, of which only those in view are in the document. The address's
// fragment names the selected concept, so links and the back button work.
"use strict";

/**
 * @typedef {[text: string, file: number, line: number]} Axiom No text: only a first mention.
 * @typedef {[caption: string, name: string]} Individual
 * @typedef {[head: string, operands: number[]]} Term With operands, it lacks only them and its `]`.
 * @typedef {{concept: Concept, isInferred: boolean}} Link
 * @typedef {object} Concept
 * @property {string} title
 * @property {string[]} names
 * @property {Axiom[]} axioms
 * @property {?number} form The position of its term; -1 if it is too long; null for Thing and Nothing.
 * @property {?Individual[]} instances The direct ones; null if it is unsatisfiable.
 * @property {Link[]} parents
 * @property {Link[]} children
 * @typedef {Link & {depth: number, position: number, siblings: number, isOpen?: boolean, note?: string}} Row
 */

const ROW_HEIGHT = 26;
const INDENT = 18;
const DEEPEST_INDENT = 40;
const COLUMNS = 80;
/** How many items of a list are shown before a button for more. */
const PAGE = 200;

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const [tree, details] = [byId("tree"), byId("details")];
const search = /** @type {HTMLInputElement} */ (byId("search"));

/** @type {{files: string[], terms: Term[], concepts: [string, string[], number[], number[], Axiom[], ?number, ?Individual[]][]}} */
const data = JSON.parse(byId("data").textContent ?? "");
/** @type {Concept[]} */
const concepts = data.concepts.map(([title, names, , , axioms, form, instances]) => (
  { title, names, axioms, form, instances, parents: [], children: [] }
));
data.concepts.forEach(([, , stated, inferred], at) => {
  [...stated, ...inferred].forEach((parent, position) => {
    const isInferred = position >= stated.length;
    concepts[at].parents.push({ concept: concepts[parent], isInferred });
    concepts[parent].children.push({ concept: concepts[at], isInferred });
  });
});
const roots = concepts.filter((concept) => concept.parents.length === 0);
const byName = new Map(concepts.flatMap((concept) => concept.names.map((name) => [name, concept])));

/** @type {Row[]} */
let rows = [];
let selected = 0;
/** @type {?Concept} */
let shown = null;

/** @type {(tag: string, className: string, ...content: (Node | string)[]) => HTMLElement} */
function element(tag, className, ...content) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content);
  return made;
}

/** @type {(number: number, one: string, many?: string) => string} */
const count = (number, one, many = `${one}s`) => `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

// The tree

/** @type {(links: Link[], depth: number) => Row[]} */
function rowsOf(links, depth) {
  return links.map(({ concept, isInferred }, at) => {
    const isOpen = concept.children.length > 0 ? false : undefined;
    return { concept, isInferred, depth, position: at + 1, siblings: links.length, isOpen };
  });
}

/**
 * Opens each of these concepts where it first appears, which keeps the rows fewer than the links.
 * @param {Concept[]} open
 */
function resetTree(open) {
  const toOpen = new Set(open);
  const pending = rowsOf(roots.map((concept) => ({ concept, isInferred: false })), 0).reverse();
  rows = [];
  for (let row; (row = pending.pop()); ) {
    rows.push(row);
    if (row.isOpen === undefined) continue;
    row.isOpen = toOpen.delete(row.concept);
    if (row.isOpen) rowsOf(row.concept.children, row.depth + 1).reverse().forEach((it) => pending.push(it));
  }
  const names = concepts.reduce((sum, it) => sum + (it.form === null ? 0 : it.names.length), 0);
  byId("status").textContent = count(names, "concept");
}

/** @param {number} at A row that has children. */
function toggle(at) {
  const row = rows[at];
  let end = at + 1;
  while (rows[end]?.depth > row.depth) end++;
  row.isOpen = !row.isOpen;
  const inside = row.isOpen ? rowsOf(row.concept.children, row.depth + 1) : [];
  rows = rows.slice(0, at + 1).concat(inside, rows.slice(end));
}

/** @type {(concept: Concept) => Concept[]} One path to the concept, from a root. */
function pathTo(concept) {
  const path = [concept];
  for (let link; (link = path[path.length - 1].parents[0]); ) path.push(link.concept);
  return path.reverse();
}

/** @param {Concept} concept The concept to select in the tree, which opens as far as it must. */
function reveal(concept) {
  if (search.value) {
    search.value = "";
    resetTree(pathTo(concept).slice(0, -1));
  }
  let at = 0;
  pathTo(concept).forEach((step, depth) => {
    while (rows[at].concept !== step || rows[at].depth !== depth) at++;
    if (step !== concept && !rows[at].isOpen) toggle(at);
  });
  select(at);
}

/** @param {number} at A row, or a number beyond the first or the last. */
function select(at) {
  selected = Math.max(0, Math.min(at, rows.length - 1));
  byId("rows").style.height = `${rows.length * ROW_HEIGHT}px`;
  const top = selected * ROW_HEIGHT;
  if (Math.abs(top - tree.scrollTop) > 2 * tree.clientHeight) tree.scrollTop = top - tree.clientHeight / 2;
  tree.scrollTop = Math.min(top, Math.max(tree.scrollTop, top + ROW_HEIGHT - tree.clientHeight));
  draw();
  if (rows.length > 0) show(rows[selected].concept);
}

function draw() {
  const first = Math.max(0, Math.floor(tree.scrollTop / ROW_HEIGHT) - 10);
  const end = Math.min(rows.length, first + Math.ceil(tree.clientHeight / ROW_HEIGHT) + 20);
  const inView = Array.from({ length: end - first }, (_, at) => first + at);
  if (selected < rows.length && !inView.includes(selected)) inView.push(selected);
  byId("rows").replaceChildren(...inView.map(rowElement));
  tree.setAttribute("aria-activedescendant", rows.length > 0 ? `row-${selected}` : "");
}

/** @type {(at: number) => HTMLElement} */
function rowElement(at) {
  const { concept, isInferred, depth, position, siblings, isOpen, note } = rows[at];
  const kind = !concept.instances ? "unsatisfiable" : isInferred ? "inferred" : "";
  const row = element("div", "row", element("span", "toggle"), element("span", kind, concept.title));
  if (note) row.append(element("span", "note", note));
  const aria = { level: depth + 1, posinset: position, setsize: siblings, selected: at === selected, expanded: isOpen };
  for (const [name, value] of Object.entries(aria)) {
    if (value !== undefined) row.setAttribute(`aria-${name}`, String(value));
  }
  if (isInferred) row.title = "inferred";
  row.id = `row-${at}`;
  row.setAttribute("role", "treeitem");
  const indent = 8 + Math.min(depth, DEEPEST_INDENT) * INDENT;
  row.style.cssText = `top: ${at * ROW_HEIGHT}px; height: ${ROW_HEIGHT}px; padding-left: ${indent}px`;
  row.onclick = (event) => {
    if (isOpen !== undefined && (event.target === row.firstChild || event.detail === 2)) toggle(at);
    select(at);
    remember();
  };
  return row;
}

// Search

/** @type {(text: string) => string} */
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("_", ":");
/** @type {(name: string) => string} A namespace would match every concept. */
const localName = (name) => name.slice(Math.max(name.lastIndexOf("#"), name.lastIndexOf("/")) + 1);
/** @type {{concept: Concept, caption: string, text: string, note?: string}[] | undefined} */
let index;

/** Lists what has every word of the query: exact captions, then those that start with it, then the rest. */
function find() {
  const query = fold(search.value.trim());
  index ??= concepts.flatMap((concept) => {
    /** @type {(caption: string, names: string[], note?: string) => NonNullable<typeof index>[0]} */
    const entry = (caption, names, note) => (
      { concept, note, caption: fold(caption), text: fold([caption, ...names.map(localName)].join(" ")) }
    );
    const individuals = (concept.instances ?? []).map(([caption, name]) => entry(caption, [name], `has ${caption}`));
    return [entry(concept.title, concept.names), ...individuals];
  });
  const words = (query.includes("://") ? localName(query) : query).split(/\s+/);
  /** @type {(typeof index)[]} */
  const ranks = [[], [], []];
  for (const entry of index) {
    if (!words.every((word) => entry.text.includes(word))) continue;
    ranks[entry.caption === query ? 0 : entry.caption.startsWith(query) ? 1 : 2].push(entry);
  }
  rows = ranks.flat().map(({ concept, note }, at, all) => (
    { concept, note, isInferred: false, depth: 0, position: at + 1, siblings: all.length }
  ));
  byId("status").textContent = count(rows.length, "match", "matches");
  select(0);
}

/** @param {Concept[]} open What to open, apart from the way to the concept being shown. */
function backToTree(open) {
  const concept = shown ?? roots[0];
  search.value = "";
  resetTree(open);
  reveal(concept);
}

// The selected concept

/** @type {(concept: Concept) => string} */
const fragment = (concept) => `#${encodeURIComponent(concept.names[0])}`;

/** Puts the selected concept in the address, without a step in the history. */
function remember() {
  if (shown) history.replaceState(null, "", fragment(shown));
}

/** @type {<T>(heading: string, items: T[], item: (it: T) => (Node | string)[]) => Node[]} */
function section(heading, items, item) {
  if (items.length === 0) return [];
  const [list, more] = [element("ul", ""), element("button", "", "Show more")];
  more.onclick = () => {
    const next = items.slice(list.children.length, list.children.length + PAGE);
    list.append(...next.map((it) => element("li", "", ...item(it))));
    more.hidden = list.children.length === items.length;
  };
  more.click();
  return [element("section", "", element("h3", "", `${heading} (${items.length.toLocaleString("en")})`), list, more)];
}

/** @type {(link: Link) => Node[]} */
function linkItem({ concept, isInferred }) {
  const anchor = element("a", isInferred ? "inferred" : "", concept.title);
  anchor.setAttribute("href", fragment(concept));
  return isInferred ? [anchor, element("span", "note", "inferred")] : [anchor];
}

/** @type {(concept: Concept) => {caption: string, type: Concept}[]} The direct ones first. */
function instancesOf(concept) {
  const [below, found] = [new Set([concept]), new Map()];
  for (const type of below) {
    for (const [caption, name] of type.instances ?? []) if (!found.has(name)) found.set(name, { caption, type });
    for (const child of type.children) below.add(child.concept);
  }
  return [...found.values()];
}

/** @type {number[]} The length of each term on one line. */
const widths = [];
for (const [head, operands] of data.terms) {
  widths.push(operands.reduce((sum, it) => sum + 1 + widths[it], head.length + Math.sign(operands.length)));
}

/** @type {(term: number, indent: number) => string} A line for each operand, if they do not fit on one. */
function formText(term, indent) {
  const [head, operands] = data.terms[term];
  if (operands.length === 0) return head;
  const [fits, inner] = [indent + widths[term] <= COLUMNS, Math.min(indent + 2, COLUMNS / 2)];
  const separator = fits ? " " : `\n${" ".repeat(inner)}`;
  return `${[head, ...operands.map((it) => formText(it, fits ? 0 : inner))].join(separator)}]`;
}

/** @param {Concept} concept */
function show(concept) {
  if (concept === shown) return;
  shown = concept;
  const { title, names, axioms, form, parents, children } = concept;
  /** @type {(axiom: Axiom) => string} */
  const place = ([, file, line]) => `${data.files[file]}:${line}`;
  const notes = [
    ...(names.join(" ≡ ") === title ? [] : names),
    ...axioms.filter(([text]) => !text).map((axiom) => `No definition; first used at ${place(axiom)}`),
    ...(!concept.instances && form !== null ? ["It can have no instance; dlcheck check shows why."] : []),
  ];
  const formElement = form === null || form < 0
    ? element("p", "note", "Too long for this page; dlcheck normalize prints it.")
    : element("pre", "", formText(form, 0));
  details.replaceChildren(
    element("h2", concept.instances ? "" : "unsatisfiable", title),
    ...notes.map((note) => element("p", "note", note)),
    ...section("Definition", axioms.filter(([text]) => text), (axiom) => [
      element("code", "", axiom[0]),
      element("span", "note", place(axiom)),
    ]),
    ...(form === null ? [] : [element("section", "", element("h3", "", "Normal form"), formElement)]),
    ...section("Parents", parents, linkItem),
    ...section("Children", children, linkItem),
    ...section("Instances", instancesOf(concept), ({ caption, type }) => (
      type === concept ? [caption] : [caption, element("span", "note", type.title)]
    )),
  );
  details.scrollTop = 0;
}

// Keys, buttons and the address

/** @type {Record<string, () => void>} The keys of a tree in the ARIA Authoring Practices. */
const KEYS = {
  ArrowDown: () => select(selected + 1),
  ArrowUp: () => select(selected - 1),
  PageDown: () => select(selected + Math.floor(tree.clientHeight / ROW_HEIGHT)),
  PageUp: () => select(selected - Math.floor(tree.clientHeight / ROW_HEIGHT)),
  Home: () => select(0),
  End: () => select(rows.length),
  ArrowRight() {
    const { isOpen } = rows[selected];
    if (isOpen === false) toggle(selected);
    select(isOpen ? selected + 1 : selected);
  },
  ArrowLeft() {
    const { isOpen, depth } = rows[selected];
    let at = selected;
    if (isOpen) toggle(at);
    else while (depth > 0 && rows[at].depth >= depth) at--;
    select(at);
  },
  Enter() {
    if (search.value) return backToTree(roots);
    if (rows[selected].isOpen !== undefined) toggle(selected);
    select(selected);
  },
};
KEYS[" "] = KEYS.Enter;

tree.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (!Object.hasOwn(KEYS, event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (rows.length > 0) KEYS[event.key]();
};
search.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (event.isComposing || !["ArrowDown", "ArrowUp", "Enter"].includes(event.key) || rows.length === 0) return;
  event.preventDefault();
  if (event.key !== "Enter" || search.value) KEYS[event.key]();
  if (event.key === "Enter") tree.focus();
};
document.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (event.key === "/" && event.target !== search) {
    search.focus();
    search.select();
  } else if (event.key === "Escape") {
    if (search.value) backToTree(roots);
    tree.focus();
  } else return;
  event.preventDefault();
};
// Browsers limit how often the address may change, so a key that is held down does not change it.
tree.onkeyup = remember;
search.oninput = () => (search.value ? find() : backToTree(roots));
tree.onscroll = window.onresize = draw;
byId("expand").onclick = () => backToTree(concepts);
byId("collapse").onclick = () => {
  search.value = "";
  resetTree(roots);
  select(0);
};

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.classList.toggle("dark", isDark);
  byId("theme").setAttribute("aria-pressed", String(isDark));
}
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
systemIsDark.onchange = () => setTheme(systemIsDark.matches);
byId("theme").onclick = () => setTheme(!document.documentElement.classList.contains("dark"));

function followAddress() {
  const [name] = new URLSearchParams(`name=${location.hash.slice(1)}`).values();
  const hadFocus = details.contains(document.activeElement);
  reveal(byName.get(name) ?? roots[0]);
  if (hadFocus) details.focus();
}
window.onhashchange = followAddress;

setTheme(systemIsDark.matches);
resetTree(concepts.length <= 40 ? concepts : roots);
followAddress();
tree.focus();
