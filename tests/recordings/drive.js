// drive.js FOLDER PROFILE: uses the recordings in FOLDER as a reader would, in Chromium.
"use strict";
const assert = require("assert");
const fs = require("fs");
const { launch, runTests } = require("../web/browser.js");

const [folder, profile] = process.argv.slice(2);
let browser, send, value, until, shows, press, click;

const isAt = (step) => until(`document.getElementById("step").textContent.split(" ")[1] === "${step}"`);
const open = (name, width, height) => browser.open(`file://${folder}/${name}`, width, height);
const screen = () => value(`document.getElementById("screen").innerText`);

async function keep(name, method) {
  const bytes = Buffer.from((await send(method)).data, "base64");
  fs.writeFileSync(`${folder}/${name}`, bytes);
  return bytes;
}

const tests = {
  async "keys, buttons and the slider step both ways"() {
    await open("tour.html", 1100, 800);
    await press("ArrowRight", "s", "s");
    await isAt(3);
    await press("ArrowLeft");
    await isAt(2);
    await click("#next");
    await isAt(3);
    await click("#back");
    await isAt(2);
    await click("#slider", 0.99);
    await isAt(16);
    await shows("That is the tour");
    await press("Home", " ");
    await isAt(2);
  },
  async "an answer is hidden until it is asked for"() {
    await press("End", "S", "S");
    await shows("In which slot will this call land?");
    assert.strictEqual(await value(`document.getElementById("answer").textContent`), "");
    await click("summary");
    await until(`document.getElementById("answer").innerText === "U[5]"`);
  },
  async "after a click on Next, Enter shows the answer and takes no step"() {
    await press("S");
    await click("#next");
    await press("Enter");
    await until(`document.getElementById("answer").innerText === "U[5]"`);
    await isAt(14);
  },
  async "l walks the hops of the step that says so"() {
    await press("s", "l");
    await shows("Hop 1");
    await press("l");
    await shows("Hop 2");
    await isAt(15);
    await keep("wide.png", "Page.captureScreenshot");
  },
  async "text can be selected, and the theme changed"() {
    assert.match(await value(`getSelection().selectAllChildren(document.getElementById("screen")), String(getSelection())`), /▶ next {2}int ← answer/);
    const paper = "getComputedStyle(document.body).backgroundColor";
    const before = await value(paper);
    await click("#theme");
    assert.notStrictEqual(await value(paper), before);
  },
  async "the address keeps the step and the theme"() {
    await until(`location.hash === "#step=15&theme=dark"`);
    await open("tour.html#step=15&theme=dark", 1100, 800);
    await shows("step 15 of 16");
    assert.strictEqual(await value("document.body.className"), "dark");
  },
  async "it prints as a handout"() {
    const pdf = await keep("handout.pdf", "Page.printToPDF");
    assert(pdf.toString("latin1").match(/\/Type \/Page\b/g).length >= 5);
    assert.match(await value(`document.getElementById("handout").textContent`), /In S₅ all data.*land\? ___.*That is the tour/s);
  },
  async "it fits a phone, in letters that can be read"() {
    await open("tour.html?phone", 360, 740);
    await press("End", "S");
    assert((await value("document.documentElement.scrollWidth")) <= 360);
    assert((await value(`parseFloat(getComputedStyle(document.getElementById("screen")).fontSize)`)) >= 12);
    await keep("phone.png", "Page.captureScreenshot");
  },
  async "it names only keys that it has"() {
    await press("End");
    assert.match(await screen(), /That is the tour/);
    assert.doesNotMatch(await screen(), /Press/);
    await open("task.html", 1100, 800);
    await press("End");
    await shows("A task is done in setscope itself");
    assert.doesNotMatch(await screen(), /Enter/);
  },
  async "an excerpt says so, and its Watch view is legible and whole on a phone"() {
    await open("watch.html", 360, 740);
    for (let step = 0; step <= 9; step++) {
      await shows(`step ${step} of 16`);
      assert((await value(`parseFloat(getComputedStyle(document.getElementById("screen")).fontSize)`)) >= 12);
      const [lesson, , lastStep] = (await screen()).split(/^├/m);
      assert.match(lastStep, /Last step/);
      assert.doesNotMatch(lesson + lastStep, /↓$/m);
      await press("s");
    }
    await shows("This is an excerpt");
    await keep("watch.png", "Page.captureScreenshot");
  },
  async "markup in a lesson stays text"() {
    await open("markup.html", 1100, 800);
    await shows("<img id=x> 漢字");
    assert.strictEqual(await value("document.title"), "</script><b id=x>&amp;");
    assert(await value(`!document.getElementById("x")`));
  },
  async "the SVG moves"() {
    await open("tour.svg", 800, 500);
    await value("document.getAnimations()[0].currentTime = 60000");
    await until(`new DOMMatrix(getComputedStyle(document.getElementById("strip")).transform).e < 0`);
    await keep("animation.png", "Page.captureScreenshot");
  },
  async "it has a title, and stands still for those who ask"() {
    assert.strictEqual(await value("document.title"), "A tour of S₅");
    await send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-reduced-motion", value: "reduce" }] });
    await until("document.getAnimations().length === 0");
  },
  async "in a narrow font a picture's text keeps to its cells, and never overlaps"() {
    await open("markup.svg", 1000, 600);
    await value(`document.documentElement.setAttribute("font-size", 11)`);
    const boxes = await value(`[...document.querySelectorAll("text")].map((text) => ({ ...text.getBoundingClientRect().toJSON(),
      row: text.getAttribute("y"), cells: text.hasAttribute("textLength") ? text.textContent.length : 0 }))`);
    assert(boxes.length > 20);
    boxes.forEach((box, index) => {
      assert(!box.cells || Math.abs(box.width - box.cells * 9.03) < 4);
      assert(!index || boxes[index - 1].row !== box.row || boxes[index - 1].right <= box.left + 1);
    });
    assert.doesNotMatch(await value("document.documentElement.textContent"), /[─│┌]/);
    await keep("picture.png", "Page.captureScreenshot");
  },
  async "nothing was fetched, and no script failed"() {
    const urls = browser.requests();
    assert(urls.length >= 4);
    assert.deepStrictEqual(urls.filter((url) => !/^(file|data):/.test(url)), []);
    assert.deepStrictEqual(browser.errors(), []);
  },
};

runTests(async () => {
  browser = await launch("chromium", profile, folder);
  ({ send, value, until, shows, press, click } = browser);
  return browser;
}, tests);
