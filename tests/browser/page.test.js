// Drives the page of `classify --format html` in headless Chromium.
// DLCHECK names the binary, and CHROMIUM the browser if it is not `chromium` on the path.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const dlcheck = resolve(process.env.DLCHECK ?? join(repository, "target/debug/dlcheck"));
const folder = mkdtempSync(join(tmpdir(), "dlcheck-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens the page of a base. The test fails on an error in the page, a dialog or a request. */
async function open(t, base, { fragment = "", colorScheme = "light" } = {}) {
  const [page, file, faults] = [await browser.newPage({ colorScheme }), join(folder, "page.html"), []];
  execFileSync(dlcheck, ["classify", base, "--format", "html", "-o", file], { cwd: repository });
  page.on("pageerror", (error) => faults.push(error));
  page.on("console", (message) => faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(pathToFileURL(file) + fragment);
  return page;
}

function base(text) {
  writeFileSync(join(folder, "base.dl"), text);
  return join(folder, "base.dl");
}

const ORCHESTRA = "examples/orchestra.dl";
const rows = (page) => page.getByRole("treeitem").allTextContents();
const heading = (page) => page.locator("h2").textContent();
const section = (page, name) => page.locator("section", { has: page.getByRole("heading", { name }) });
const items = (page, name) => section(page, name).locator("li").allTextContents();
async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("a concept shows its definition, source line, form, parents, children and instances", async (t) => {
  const page = await open(t, ORCHESTRA, { fragment: "#StringPlayer" });
  assert.equal(await heading(page), "StringPlayer");
  const [definition] = await items(page, "Definition");
  assert.match(definition, /^StringPlayer ≐ \[AND Person \[SOME :plays StringInstrument]]examples.orchestra\.dl:11$/);
  assert.equal(await page.locator("pre").textContent(), "[AND Person [SOME :plays [AND Instrument StringInstrument]]]");
  assert.deepEqual(await items(page, "Parents"), ["Musicianinferred"]);
  assert.deepEqual(await items(page, "Children"), ["Cellistinferred"]);
  assert.deepEqual(await items(page, "Instances"), ["miraCellist"]);
  assert.deepEqual(await page.locator(".row .inferred").allTextContents(), ["Flautist", "StringPlayer", "Cellist"]);
});

test("links and the back button move the selection", async (t) => {
  const page = await open(t, ORCHESTRA, { fragment: "#Cellist" });
  await page.getByRole("link", { name: "StringPlayer" }).click();
  await page.getByRole("treeitem", { name: "StringPlayer", selected: true }).waitFor();
  await page.goBack();
  await page.getByRole("heading", { name: "Cellist" }).waitFor();
});

test("the tree opens and closes by keyboard and by mouse", async (t) => {
  const page = await open(t, ORCHESTRA);
  await press(page, "ArrowLeft");
  assert.deepEqual(await rows(page), ["Thing"]);
  await press(page, "ArrowRight", "End", "ArrowRight", "ArrowRight");
  assert.deepEqual(await rows(page), ["Thing", "Instrument", "Person", "Musician"]);
  assert.equal(await heading(page), "Musician");
  await press(page, "ArrowLeft", "Enter", "ArrowUp");
  assert.deepEqual(await rows(page), ["Thing", "Instrument", "Person"]);
  assert.ok(page.url().endsWith("#Instrument"));
  await page.getByRole("treeitem", { name: "Person", expanded: false }).locator(".toggle").click();
  assert.equal((await rows(page)).at(-1), "Musician");
  await page.getByRole("treeitem", { name: "Musician" }).dblclick();
  assert.equal((await rows(page)).at(-1), "StringPlayer");
  await page.getByRole("button", { name: "Expand all" }).click();
  assert.equal((await rows(page)).length, 12);
});

test("search finds concepts and individuals, and Enter shows one in the tree", async (t) => {
  const page = await open(t, ORCHESTRA);
  await press(page, "/");
  await page.keyboard.type("instrument");
  assert.deepEqual(await rows(page), ["Instrument", "StringInstrument", "WindInstrument"]);
  await press(page, "ArrowDown", "Enter", "ArrowRight", "ArrowRight");
  assert.equal(await heading(page), "Cello");
  await page.getByRole("searchbox").fill("MÍRA");
  assert.deepEqual(await rows(page), ["Cellisthas mira"]);
  await page.getByRole("searchbox").fill("tuba");
  assert.equal(await page.getByRole("status").textContent(), "0 matches");
  await press(page, "Escape");
  assert.equal(await page.getByRole("status").textContent(), "11 concepts");
});

test("the colours follow the system, and the button overrides it", async (t) => {
  const page = await open(t, ORCHESTRA, { colorScheme: "dark" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await background(), "rgb(13, 17, 23)");
  await page.getByRole("button", { name: "Dark", pressed: true }).click();
  assert.equal(await background(), "rgb(255, 255, 255)");
});

test("names stay text", async (t) => {
  const names = ['</script><img src=x onerror="alert(1)">', "<!--<script>", "__proto__", "a&b+c=%41#d"];
  const page = await open(t, base(names.map((name) => `'${name}' ⊑ Top\n'${name}'('my ${name}')\n`).join("")));
  for (const name of names) {
    await page.getByRole("treeitem", { name: "Top" }).click();
    await page.getByRole("link", { name, exact: true }).click();
    await page.getByRole("heading", { name, exact: true }).waitFor();
    assert.deepEqual(await items(page, "Instances"), [`my ${name}`]);
  }
  assert.equal(await page.locator("img").count(), 0);
});

test("equivalent concepts share a row, and unsatisfiable ones stand under Nothing", async (t) => {
  const page = await open(t, base("Auto ≐ Car\nGhost ⊑ Car and not Car"), { fragment: "#Car" });
  assert.deepEqual(await rows(page), ["Thing", "Auto ≡ Car", "Nothing", "Ghost"]);
  assert.equal(await heading(page), "Auto ≡ Car");
});

test("a long form is wrapped, and one that is too long says so", async (t) => {
  const level = (_, n) => `L${n + 1} ≐ left only L${n} and right only L${n}\n`;
  const page = await open(t, base(Array.from({ length: 30 }, level).join("")), { fragment: "#L2" });
  const inner = "[AND [ALL :left L0] [ALL :right L0]]";
  assert.equal(await page.locator("pre").textContent(), `[AND\n  [ALL :left ${inner}]\n  [ALL :right ${inner}]]`);
  await page.getByRole("treeitem", { name: "L30" }).click();
  assert.match(await section(page, "Normal form").textContent(), /Too long/);
});

test("with 40,000 concepts, only what is in view is in the document", async (t) => {
  const axiom = (_, n) => `C${n} ⊑ ${n < 20_000 ? "Top" : `C${n - 20_000} and C${n % 7}`}\n`;
  const page = await open(t, base(Array.from({ length: 40_000 }, axiom).join("")), { fragment: "#Top" });
  const isSmall = async () => assert.ok((await page.locator("*").count()) < 1000);
  await page.getByRole("heading", { name: "Children (20,000)" }).waitFor();
  await isSmall();
  await page.getByRole("button", { name: "Expand all" }).click();
  await page.getByRole("tree").press("End");
  assert.equal(await heading(page), "C29999");
  await isSmall();
  await page.getByRole("searchbox").fill("c");
  assert.equal(await page.getByRole("status").textContent(), "40,000 matches");
  await isSmall();
});
