// Plays the recording that html.c puts in the page.
/* global add, byId, drawRow */
"use strict";

/**
 * @typedef {{width: number, rows: (number|string)[][]}} Film
 * @typedef {{step: string, ms: number, part?: boolean, printed?: boolean, wide: number[],
 *            narrow?: number[], over?: string, task?: boolean, question?: string, answer?: string}} Frame
 * @typedef {{title: string, theme: string, ofKeys: boolean, wide: Film, narrow: Film, frames: Frame[],
 *            total?: string, excerpt?: string}} Recording
 */

/** @type {Recording} */
const recording = JSON.parse(byId("recording").textContent);
const screens = recording.frames;
const stops = screens.map((_, index) => index).filter((index) => !screens[index].part);
let shown = 0;
let timer = 0;
let addressTimer = 0;
let chosenTheme = "";

/** @param {Element} screen @param {Film} film @param {number[]} rows */
function draw(screen, film, rows) {
  screen.textContent = "";
  // The last row names setscope's own keys, which are no use here.
  for (const row of rows.slice(0, recording.ofKeys ? rows.length : -1)) drawRow(add(screen, "div"), film.rows[row]);
}

/** The stop that the frame is, or is on the way to. */
const stopNumber = () => stops.findIndex((index) => index >= shown);

/** The frames of the step that is shown. Its stop is the last. */
function partsOfStep() {
  const first = stopNumber() ? stops[stopNumber() - 1] + 1 : 0;
  return Array.from({ length: stops[stopNumber()] - first + 1 }, (_, index) => first + index);
}

// A recording of keys may be at one step many times, and then the address says which frame too.
function writeAddress() {
  const stop = stops[stopNumber()];
  const fields = new URLSearchParams({ step: screens[stop].step });
  if (stopAt(screens[stop].step) !== stop) fields.set("frame", String(stopNumber()));
  if (chosenTheme) fields.set("theme", chosenTheme);
  history.replaceState(null, "", "#" + fields);
}

/** @param {string|null} step */
const stopAt = (step) => stops.find((index) => screens[index].step === step);

function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const prefersDark = window.matchMedia("(prefers-color-scheme: dark)").matches;
  chosenTheme = ["dark", "light", "mono"].find((theme) => theme === fields.get("theme")) || "";
  document.body.className = chosenTheme || recording.theme || (prefersDark ? "dark" : "light");
  go(stops[Number(fields.get("frame"))] || stopAt(fields.get("step")) || 0);
}

function render() {
  const frame = screens[shown];
  const room = document.documentElement.clientWidth - 16;
  const narrow = room < 620 && frame.narrow;
  const film = narrow ? recording.narrow : recording.wide;
  // Room is kept for the tallest frame, so that the buttons stay where they are. A phone scrolls.
  const height = narrow ? 0 : Math.max(...screens.map(({ wide }) => wide.length)) - (recording.ofKeys ? 0 : 1);
  const tallest = Math.max(13, (window.innerHeight - 210) / height / 1.15);
  const size = Math.min(room / film.width / 0.61, tallest, 28);
  byId("screen").style.fontSize = size + "px";
  byId("screen").style.minHeight = height * 1.15 + "em";
  document.body.style.setProperty("--screen-width", size * film.width * 0.61 + "px");
  draw(byId("screen"), film, narrow || frame.wide);
  byId("slider").value = stopNumber();
  byId("step").textContent = `step ${frame.step}${recording.total ? " of " + recording.total : ""}`;
  const remarks = [frame.task && "A task is done in setscope itself, where lines can be typed.", recording.excerpt];
  byId("remark").textContent = remarks.filter(Boolean).join(" ");
  byId("remark").hidden = !byId("remark").textContent;
  byId("keys").textContent = ["← → step", partsOfStep().length > 1 && "h l walk the parts of this step", "Space plays",
    frame.question && "Enter shows the answer"].filter(Boolean).join(" · ");
  byId("play").textContent = timer ? "Pause" : "Play";
  byId("back").disabled = shown === 0;
  byId("next").disabled = shown === screens.length - 1;
  byId("asked").hidden = !frame.question;
  byId("question").textContent = frame.question || "";
  showAnswer();
}

/** The answer is not in the document until it is asked for. */
function showAnswer() {
  byId("answer").textContent = byId("asked").open ? screens[shown].answer || "" : "";
}

// Play waits at a question.
/** @param {number} index @param {boolean} [playing] */
function go(index, playing = false) {
  window.clearTimeout(timer);
  shown = Math.max(0, Math.min(index, screens.length - 1));
  const goesOn = playing && shown < screens.length - 1 && !screens[shown].question;
  timer = goesOn ? window.setTimeout(() => go(shown + 1, true), screens[shown].ms) : 0;
  byId("asked").open = false;
  render();
  // Browsers limit how often the address may change.
  window.clearTimeout(addressTimer);
  addressTimer = window.setTimeout(writeAddress, 300);
}

/** @param {number} direction */
function walk(direction) {
  const parts = partsOfStep();
  go(parts[(parts.indexOf(shown) + direction + parts.length) % parts.length]);
}

const next = () => go(stops[stopNumber() + 1] || screens.length);
const over = () => go(stopAt(screens[shown].over || null) || stops[stopNumber() + 1] || screens.length);
const back = () => go(stops.filter((index) => index < shown).pop() || 0);
const play = () => (timer ? go(shown) : go((shown + 1) % screens.length, true));

function reveal() {
  byId("asked").open = Boolean(screens[shown].question) && !byId("asked").open;
  showAnswer();
}

/** @type {Record<string, () => void>} */
const keys = {
  ArrowRight: next, s: next, n: over, PageDown: next,
  ArrowLeft: back, S: back, N: back, PageUp: back,
  l: () => walk(1), h: () => walk(-1),
  Home: () => go(0), r: () => go(0), End: () => go(screens.length), c: () => go(screens.length),
  " ": play, p: play, Enter: reveal, A: reveal,
};

function makeHandout() {
  const handout = byId("handout");
  const printed = screens.filter((frame) => frame.printed);
  const asked = printed.filter((frame) => frame.question);
  handout.textContent = "";
  handout.className = recording.theme === "mono" ? "mono" : "light";
  handout.style.setProperty("--columns", recording.wide.width);
  for (const frame of printed) {
    const section = add(handout, "section", "", frame.question ? "asks" : "");
    draw(add(section, "div", "", "screen"), recording.wide, frame.wide);
    if (frame.question) add(section, "p", `${asked.indexOf(frame) + 1}. ${frame.question} ${"_".repeat(24)}`);
  }
}

function start() {
  document.title = byId("title").textContent = recording.title;
  byId("slider").max = stops.length - 1;
  byId("slider").oninput = () => go(stops[byId("slider").value]);
  byId("back").onclick = back;
  byId("next").onclick = next;
  byId("play").onclick = play;
  byId("asked").ontoggle = showAnswer;
  byId("print").onclick = () => window.print();
  byId("theme").onclick = () => {
    const pale = recording.theme === "mono" ? "mono" : "light";
    document.body.className = chosenTheme = document.body.className === "dark" ? pale : "dark";
    writeAddress();
  };
  // A clicked button must not keep the focus, or Enter and Space would press it again.
  for (const button of document.querySelectorAll("button")) button.onmousedown = (event) => event.preventDefault();
  window.onhashchange = readAddress;
  window.onresize = render;
  window.onbeforeprint = makeHandout;
  window.matchMedia("print").onchange = makeHandout;
  document.onkeydown = (event) => {
    const onControl = event.target instanceof Element && event.target.matches("button, summary");
    const asksHere = screens[shown].question && byId("slider").parentElement.contains(event.target);
    const isItsOwn = onControl && (event.key === " " || (event.key === "Enter" && !asksHere));
    if (!keys[event.key] || isItsOwn || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  readAddress();
}

start();
