// Plays the recording that html.c puts in the page.
/* global add, byId, drawRow */
"use strict";

/**
 * @typedef {{width: number, height: number, rows: (number|string)[][]}} Film
 * @typedef {{step: string, ms: number, part?: boolean, printed?: boolean, wide: number[],
 *            narrow?: number[], question?: string, answer?: string}} Frame
 * @typedef {{title: string, theme: string, ofKeys: boolean, wide: Film, narrow: Film, frames: Frame[]}} Recording
 */

/** @type {Recording} */
const recording = JSON.parse(byId("recording").textContent);
const screens = recording.frames;
const stops = screens.map((_, index) => index).filter((index) => !screens[index].part);
let shown = 0;
let timer = 0;

/** @param {Element} screen @param {Film} film @param {number[]} rows */
function draw(screen, film, rows) {
  screen.textContent = "";
  // The last row names setscope's own keys, which are no use here.
  for (const row of rows.slice(0, recording.ofKeys ? rows.length : -1)) drawRow(add(screen, "div"), film.rows[row]);
}

/** The stop that the frame is, or is on the way to. */
const stopNumber = () => stops.findIndex((index) => index >= shown);

function render() {
  const frame = screens[shown];
  const room = document.documentElement.clientWidth - 16;
  const narrow = room < 540 && screens[stops[stopNumber()]].narrow;
  const film = narrow ? recording.narrow : recording.wide;
  const tallest = Math.max(12, (window.innerHeight - 190) / film.height / 1.15);
  const size = Math.min(room / film.width / 0.61, tallest, 28);
  byId("screen").style.fontSize = size + "px";
  document.body.style.setProperty("--screen-width", size * film.width * 0.61 + "px");
  draw(byId("screen"), film, narrow || frame.wide);
  byId("slider").value = stopNumber();
  byId("step").textContent = "step " + frame.step;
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
}

const next = () => go(stops.find((index) => index > shown) || screens.length);
const back = () => go(stops.filter((index) => index < shown).pop() || 0);
const play = () => (timer ? go(shown) : go((shown + 1) % screens.length, true));

function reveal() {
  byId("asked").open = !byId("asked").open;
  showAnswer();
}

/** @type {Record<string, () => void>} */
const keys = {
  ArrowRight: next, s: next, n: next, PageDown: next,
  ArrowLeft: back, S: back, N: back, PageUp: back,
  l: () => go(shown + 1), h: () => go(shown - 1),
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
  const prefersDark = window.matchMedia("(prefers-color-scheme: dark)").matches;
  document.body.className = recording.theme || (prefersDark ? "dark" : "light");
  byId("slider").max = stops.length - 1;
  byId("slider").oninput = () => go(stops[byId("slider").value]);
  byId("back").onclick = back;
  byId("next").onclick = next;
  byId("play").onclick = play;
  byId("asked").ontoggle = showAnswer;
  byId("print").onclick = () => window.print();
  byId("theme").onclick = () => {
    const pale = recording.theme === "mono" ? "mono" : "light";
    document.body.className = document.body.className === "dark" ? pale : "dark";
  };
  window.onresize = render;
  window.onbeforeprint = makeHandout;
  window.matchMedia("print").onchange = makeHandout;
  document.onkeydown = (event) => {
    const onControl = event.target instanceof Element && event.target.matches("button, summary");
    const isItsOwn = onControl && (event.key === " " || event.key === "Enter");
    if (!keys[event.key] || isItsOwn || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  render();
}

start();
