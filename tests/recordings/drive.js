// drive.js FOLDER PROFILE: uses the recordings in FOLDER as a reader would, through Chromium's DevTools pipe.
"use strict";
const assert = require("assert");
const { spawn } = require("child_process");
const fs = require("fs");

const [folder, profile] = process.argv.slice(2);
const flags = ["--headless", "--no-sandbox", "--remote-debugging-pipe", "--disable-background-networking", `--user-data-dir=${profile}`];
const browser = spawn("chromium", flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
const waiting = new Map();
const events = [];
let sent = 0;
let unread = "";
let sessionId;

browser.stdio[4].setEncoding("utf8").on("data", (chunk) => {
  const messages = (unread + chunk).split("\0");
  unread = messages.pop();
  for (const message of messages.map((text) => JSON.parse(text))) {
    if (message.id) waiting.get(message.id)(message);
    else events.push(message);
  }
});

async function send(method, params = {}) {
  browser.stdio[3].write(JSON.stringify({ id: ++sent, method, params, sessionId }) + "\0");
  const reply = await new Promise((resolve) => waiting.set(sent, resolve));
  assert.ifError(reply.error);
  return reply.result;
}

const value = async (expression) => (await send("Runtime.evaluate", { expression, returnByValue: true })).result.value;

async function until(expression) {
  for (let tries = 0; !(await value(expression)); tries++) {
    assert(tries < 1200, `waited in vain for ${expression}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

const shows = (words) => until(`document.body.innerText.includes(${JSON.stringify(words)})`);
const isAt = (step) => until(`document.getElementById("step").textContent === "step ${step}"`);

async function open(name, width, height) {
  await send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: width < 500 });
  await send("Page.navigate", { url: `file://${folder}/${name}` });
  await until(`location.href.endsWith("${name}") && document.readyState === "complete"`);
}

async function press(...keys) {
  for (const key of keys) for (const type of ["keyDown", "keyUp"]) await send("Input.dispatchKeyEvent", { type, key });
}

async function click(selector, across = 0.5) {
  const box = await value(`document.querySelector("${selector}").getBoundingClientRect().toJSON()`);
  const place = { x: box.x + box.width * across, y: box.y + box.height / 2, button: "left", clickCount: 1 };
  for (const type of ["mousePressed", "mouseReleased"]) await send("Input.dispatchMouseEvent", { type, ...place });
}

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
    await press("l");
    await shows("Hop 1");
    await keep("wide.png", "Page.captureScreenshot");
  },
  async "text can be selected, and the theme changed"() {
    assert.match(await value(`getSelection().selectAllChildren(document.getElementById("screen")), String(getSelection())`), /▶ next {2}int ← answer/);
    const paper = "getComputedStyle(document.body).backgroundColor";
    const before = await value(paper);
    await click("#theme");
    assert.notStrictEqual(await value(paper), before);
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
  async "nothing was fetched, and no script failed"() {
    const urls = events.filter((event) => event.method === "Network.requestWillBeSent").map((event) => event.params.request.url);
    assert(urls.length >= 4);
    assert.deepStrictEqual(urls.filter((url) => !/^(file|data):/.test(url)), []);
    assert.deepStrictEqual(events.filter((event) => event.method === "Runtime.exceptionThrown"), []);
  },
};

async function main() {
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  for (const domain of ["Page", "Network", "Runtime"]) await send(`${domain}.enable`);
  for (const [name, test] of Object.entries(tests)) {
    await test();
    console.log(`ok: ${name}`);
  }
  process.exitCode = 0;
  sessionId = undefined;
  await send("Browser.close");
}

// It fails too if Chromium goes away, and so leaves a reply unanswered.
process.exitCode = 1;
main().catch((error) => {
  console.error(error);
  browser.kill();
});
