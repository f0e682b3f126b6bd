// page.js BROWSER PAGE FOLDER PROFILE: uses the page as a student and a teacher would.
"use strict";
const assert = require("assert");
const fs = require("fs");
const http = require("http");
const zlib = require("zlib");
const { launch, runTests } = require("./browser.js");

const [name, page, folder, profile] = process.argv.slice(2);
let browser;

const textOf = (id) => `document.getElementById("${id}").innerText`;
const valueOf = (id) => `document.getElementById("${id}").value`;
const holds = (id, pattern) => browser.until(`${pattern}.test(${textOf(id)})`);
const onScreen = (pattern) => holds("screen", pattern);
const isAt = (state, step) => onScreen(new RegExp(`${state} {2}step ${step}\\b`));
const type = (text) => browser.press(...[...text].map((key) => (key === "\n" ? "Enter" : key)));
const link = (fields) => "#" + new URLSearchParams(fields);

async function open(fragment = "", width = 1366, height = 768, address = `file://${page}`) {
  await browser.open(address + fragment, width, height);
  await onScreen(/setscope/);
}

async function downloaded(file) {
  await browser.until(() => fs.existsSync(`${folder}/${file}`) && fs.statSync(`${folder}/${file}`).size);
  return fs.readFileSync(`${folder}/${file}`, "utf8");
}

async function makeLink() {
  await browser.click("#link");
  await browser.until(`document.getElementById("sharing").open`);
  return new URL(await browser.value(valueOf("address"))).hash;
}

function drop(files) {
  return browser.value(`(() => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(${JSON.stringify(files)})) dataTransfer.items.add(new File([text], name));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  })()`);
}

const ENDLESS = "var n := 0\nwhile 1\n  n := n + 1\nend\n";

const everywhere = {
  async "it is one small file, and opens on the lessons"() {
    assert(fs.statSync(page).size < 3e6);
    await open();
    await onScreen(/Lessons\s+▶ U and C/);
    assert.match(await browser.value(`document.querySelector("#details pre").textContent`), /mini-gmp.*LESSER GENERAL.*utf8proc.*Permission/s);
  },
  async "the tour is stepped through and answered, and is read aloud"() {
    await open("#example=s5/showcase");
    await holds("speech", /In S₅ all data is sets/);
    await type("ss");
    await isAt("paused", 2);
    await holds("speech", /Step 2\..*U ← U ∪ U/s);
    await type("\n4\n");
    await onScreen(/Right/);
    await type("c");
    await isAt("finished", 16);
    await browser.photograph("tour.png");
  },
  async "a task is passed, and that outlasts a reload"() {
    await open("#example=lessons/4-forty-two");
    await type("c");
    await onScreen(/Task:/);
    await type("\nC = C | {{zero}}\n");
    await onScreen(/unsaved/);
    await type("C = C | {zero}\n");
    await onScreen(/✓/);
    await open();
    await onScreen(/Building 42 +1\/\d/);
  },
  async "what was typed is recovered after a reload, and :save and :keep download"() {
    await open("#example=lessons/4-forty-two");
    await onScreen(/Typed work was left behind/);
    await type(":recover\n:save mine.s5a\n");
    assert.match(await downloaded("mine.s5a"), /Building 42.*C = C \| \{zero\}\n$/s);
    await type(":keep place\n");
    assert.match(await downloaded("place"), /^# setscope commands/);
  },
  async "the editor runs a program, shows errors at their lines, and keeps a draft"() {
    await open();
    await browser.click("#source");
    await type("var n := 6\nprint n * 7");
    await onScreen(/finished.*\b42\b/s);
    await type("\nprint m");
    await holds("problems", /line 3: error/);
    assert.strictEqual(await browser.value(`document.querySelector("#margin .error").innerText`), "3");
    await browser.photograph("editor.png");
    await open();
    assert.strictEqual(await browser.value(valueOf("source")), "var n := 6\nprint n * 7\nprint m");
  },
  async "a link brings back the program, flags, input, view and step"() {
    await open(link({ v: 1, file: "twice.s5a", text: "var n := int\nprint n + n, \"é\"", input: "21", flags: "--max-steps 100000" }));
    await type(":break 2\ncs2");
    await onScreen(/Diagram/);
    const [top] = (await browser.value(textOf("screen"))).split("\n");
    await open(await makeLink());
    await onScreen(/Diagram/);
    await isAt("paused", /step (\d+)/.exec(top)[1]);
    assert.strictEqual(await browser.value(valueOf("flags")), "--max-steps 100000");
    await type("1c");
    await onScreen(/finished.*42é/s);
    await type(":list\n");
    await onScreen(/Breakpoints and watches.*line 2/s);
  },
  async "a what-if changes the run, and a link carries it"() {
    await open("#example=s5/showcase&step=14");
    await type(":set answer = 77\nss1");
    await onScreen(/finished.*out 77/s);
    await open(await makeLink());
    await onScreen(/finished.*out 77/s);
  },
  async "Esc stops an endless loop"() {
    await open(link({ text: ENDLESS }));
    await type("c");
    await onScreen(/running {2}step \d{6}/);
    await browser.press("Escape");
    await onScreen(/paused {2}step \d{6}/);
  },
};

const inChromium = {
  async "an edited link is a new draft, and the old one stays"() {
    await open(link({ text: "print 5" }));
    await browser.click("#source");
    await type("6");
    await onScreen(/finished.*\b56\b/s);
    await holds("drafts", /Your drafts \(2\)/);
    assert.match(await browser.value("JSON.stringify(localStorage)"), /print n \* 7/);
  },
  async "the address follows an example, and the editor follows the list"() {
    await open("#example=s5/dispatch&step=9");
    await isAt("paused", 9);
    await type("s2");
    await browser.until(`location.hash === "#v=1&example=s5/dispatch&view=stage&step=10"`);
    await type("LG\n");
    await browser.until(`${valueOf("name")}.startsWith("toi/")`);
    await type(":edit\n");
    await browser.until(`document.activeElement.id === "source"`);
    await browser.press("F2", "q");
    await onScreen(/New to S₅/);
  },
  async "several files are dropped, and then kept commands"() {
    await drop({ "b.s5a": "print double(4)\nprint 1\n", "a.s5a": "proc double(n)\n  return n + n\nend\n" });
    await onScreen(/b\.s5a \+1/);
    await drop({ place: "# setscope commands, version 1\n:goto end\n" });
    await onScreen(/finished.*\b81\b/s);
  },
  async "homework from a link is handed in, and carried on from that file"() {
    const homework = link({ file: "homework.s5a", text: "-- lesson: Homework\n-- view: stage\n\n-- Double it.\n-- ask: length\nU = U | U\n" });
    await open(homework);
    await browser.until(`document.getElementById("editor").hidden`);
    await type("\n2\n");
    await onScreen(/Right/);
    await type(":hand-in ada.txt\n");
    const work = await downloaded("ada.txt");
    assert.match(work, /^setscope hand-in 1.*end of hand-in/s);
    await open(homework);
    await isAt("paused", 0);
    await drop({ "ada.txt": work });
    await isAt("finished", 1);
    await type(":hand-in again.txt\n");
    await onScreen(/1 of 1 passed/);
    assert.strictEqual(await browser.value(textOf("problems")), "");
  },
  async "homework outlasts a reload, and goes whole into a link"() {
    await open("#example=lessons/12-homework");
    await type("nnnnnn");
    await onScreen(/b\) dog/);
    const row = await browser.value(`[...document.getElementById("screen").children].findIndex((row) => /b\\) dog/.test(row.innerText))`);
    await browser.click(`#screen > div:nth-child(${row + 1})`, 0.04);
    await onScreen(/answer> b/);
    await type("\n\n5\n");
    await onScreen(/2\/5/);
    await type("n\ncall **pet\n");
    await onScreen(/Done/);
    await open("#example=lessons/12-homework");
    await onScreen(/left behind/);
    await type(":recover\n");
    await onScreen(/recovered/);
    const withWork = await makeLink();
    await browser.click("#with-work");
    await browser.until(`${valueOf("address")}.includes("#v=1&example=lessons/12-homework")`);
    await open(withWork);
    await onScreen(/3 of 5 passed/);
    await type(":discard\n:hand-in linked.txt\n");
    assert.match(await downloaded("linked.txt"), /question 1: b\nquestion 2: 5\ntask 3: call \*\*pet\nend/);
  },
  async "a second hand-in takes the place of the first, and one alone is refused"() {
    const work = await downloaded("linked.txt");
    await drop({ "second.txt": work.replace(/task 3.*\n/, "") });
    await onScreen(/from second\.txt: 2 of 5/);
    await open();
    await browser.click("#new");
    await drop({ "alone.txt": work });
    await holds("notice", /Open the lesson or program first/);
  },
  async "flags that name a dropped file stay, and a new name keeps its extension"() {
    await open(link({ text: "print 1" }));
    await browser.click("#settings summary");
    await browser.click("#flags");
    await type("--input data.txt");
    await drop({ "main.s5a": "var n := int\nprint n * 2\n", "data.txt": "12\n" });
    await onScreen(/main\.s5a/);
    await type("c");
    await onScreen(/finished.*\b24\b/s);
    await browser.click("#tabs button:last-child");
    await browser.value(`document.getElementById("name").select()`);
    await type("mine\n");
    await browser.until(`${valueOf("name")} === "mine.s5a"`);
    await onScreen(/mine\.s5a/);
    await browser.click("#source");
    await type("print nobody");
    await browser.shows("the last version that had no errors");
  },
  async "a limit is a message"() {
    await open(link({ text: "proc f(n)\n  return f(n + 1) + 1\nend\nprint f(0)\n", flags: "--max-memory 2M" }));
    await type("c");
    await onScreen(/error \(limit\)/);
    await holds("problems", /error.*limit/);
    await open(link({ text: ENDLESS, flags: "--max-memory 8G" }));
    await holds("notice", /1G at most/);
  },
  async "Esc stops what hears no keys"() {
    await browser.open(`file://${page}` + link({ text: ENDLESS, commands: ":goto end\n:view run" }), 1366, 768);
    await browser.shows("Working…");
    await browser.press("Escape");
    await holds("notice", /Stopped/);
    await onScreen(/New to S₅/);
  },
  async "what comes from a link is only text"() {
    const markup = "<img id=x src=y></script>";
    await open(link({ file: "<b id=x>.s5a", text: `-- lesson: ${markup}\n-- ${markup}\nC = U`, input: markup }));
    await onScreen(/<img id=x/);
    assert(await browser.value(`!document.getElementById("x")`));
    const huge = zlib.deflateSync(Buffer.alloc(9 << 20)).toString("base64url");
    for (const [fields, reason] of [
      [{ v: 2, example: "s5/hello" }, /later version/],
      [{ file: ".state/setscope/progress", text: "x" }, /name that cannot be used/],
      [{ file: "a.s5", data: "eJzLSM3J" }, /cut short/],
      [{ v: 1, view: "watch", step: 14 }, /cut short/],
      [{ file: "a.s5", data: huge }, /8 MiB/],
      [{ example: "s5/none" }, /cannot read/],
      [{ example: "s5/hello", step: "many" }, /will not do/],
      [{ example: "s5/hello", commands: ":save planted.s5" }, /refused/],
      [{ example: "s5/hello", flags: "convert -o planted.s5" }, /unknown flag/],
    ]) {
      await open(link(fields));
      await holds("notice", reason);
    }
    assert(!fs.existsSync(`${folder}/planted.s5`));
  },
  async "on a phone it fits, and is worked by touch"() {
    await open("", 360, 740);
    await browser.click("#screen > div:nth-child(5)");
    await isAt("paused", 0);
    await browser.click(`[data-key="s"]`);
    await isAt("paused", 1);
    await browser.click(`[data-key="Enter"]`);
    await onScreen(/answer>/);
    await browser.click("#typing");
    await browser.send("Input.insertText", { text: "2" });
    await browser.photograph("phone.png");
    await browser.press("Enter");
    await onScreen(/Right/);
    assert((await browser.value("document.documentElement.scrollWidth")) <= 360);
    assert((await browser.value(`parseFloat(getComputedStyle(document.getElementById("screen")).fontSize)`)) >= 12);
  },
  async "a phone has buttons to end the input and to reply, and on its side none overlap"() {
    await open("#example=s5/cat", 360, 740);
    await browser.click(`[data-key="c"]`);
    await browser.shows("End of input");
    await browser.photograph("phone-input.png");
    await browser.click("#end");
    await onScreen(/finished|halted/);
    await type("iC = U\n");
    await isAt("finished", 5);
    await browser.click("#lessons");
    await browser.shows("Yes");
    await browser.photograph("phone-reply.png");
    await browser.click("#yes");
    await onScreen(/New to S₅/);
    await browser.send("Emulation.setDeviceMetricsOverride", { width: 667, height: 320, deviceScaleFactor: 1, mobile: true });
    await browser.click("#edit");
    await browser.until(`[...document.querySelectorAll("#keys button")].every((key) => key.scrollWidth <= key.clientWidth)`);
    await browser.photograph("phone-sideways.png");
  },
  async "larger letters are for the editor too, and outlast a reload"() {
    const sizeOf = (id) => browser.value(`parseFloat(getComputedStyle(document.getElementById("${id}")).fontSize)`);
    await open();
    const [screen, source] = [await sizeOf("screen"), await sizeOf("source")];
    await browser.click("#larger");
    await open();
    assert((await sizeOf("screen")) > screen && (await sizeOf("source")) > source);
    await browser.click("#smaller");
  },
  async "on a projector its letters grow; it follows the theme, and text can be selected"() {
    await open("#example=s5/showcase&step=15", 1920, 1080);
    await onScreen(/step 15/);
    assert((await browser.value(`parseFloat(getComputedStyle(document.getElementById("screen")).fontSize)`)) >= 20);
    const isOn = (colour) => browser.until(`getComputedStyle(document.body).backgroundColor === "${colour}"`);
    await isOn("rgb(255, 255, 255)");
    await browser.send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: "dark" }] });
    await isOn("rgb(27, 30, 36)");
    await browser.photograph("projector.png");
    assert.match(await browser.value(`getSelection().selectAllChildren(document.getElementById("screen")), String(getSelection())`), /int ← answer/);
  },
  async "from a static host, with storage refused, it still works"() {
    const asked = [];
    const server = http.createServer((request, response) => response.end(asked.push(request.url) && fs.readFileSync(page)));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    await browser.send("Page.addScriptToEvaluateOnNewDocument", { source: `Object.defineProperty(window, "localStorage", { get() { throw new Error(); } })` });
    await open("", 1366, 768, `http://127.0.0.1:${server.address().port}/setscope.html`);
    await browser.click("#source");
    await type("print 6 * 7");
    await onScreen(/finished.*\b42\b/s);
    await holds("notice", /will not store/);
    assert(!(await browser.value(`window.dispatchEvent(new Event("beforeunload", { cancelable: true }))`)));
    server.close();
    assert.deepStrictEqual(asked, ["/setscope.html"]);
  },
};

runTests(async () => (browser = await launch(name, profile, folder)), {
  ...everywhere,
  ...(name === "chromium" ? inChromium : {}),
  async "nothing was fetched, and no script failed"() {
    assert.deepStrictEqual(browser.requests().filter((url) => !/^(data|blob|about):|\/setscope\.html(#|$)/.test(url)), []);
    assert.deepStrictEqual(browser.errors(), []);
  },
});
