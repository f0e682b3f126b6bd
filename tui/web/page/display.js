// The screen: shows the engine's canvas, and turns keys, touches and the mouse into a terminal's bytes.
/* global add, byId, drawRow */
/* exported display */
"use strict";

/**
 * @typedef {{file: string, line: number, column: number, isError: boolean, message: string, hint: string}} Problem
 * @typedef {{rows: (number|string)[][], cursor: number[], step: string, view: string, settled: boolean,
 *            listing: boolean, playing: boolean, confirming: boolean, reading: boolean, failure?: Problem,
 *            typed?: string, commands?: string, work?: string,
 *            lastStep?: string, narration?: string, message?: string, selected?: string}} Picture
 */

const display = (() => {
  const ESC = "\x1b";
  const LINE_HEIGHT = 1.15;
  /** @type {Record<string, string>} */
  const SEQUENCES = {
    Enter: "\r", Tab: "\t", Backspace: "\x7f", Escape: ESC, Delete: ESC + "[3~", Home: ESC + "[H", End: ESC + "[F",
    ArrowUp: ESC + "[A", ArrowDown: ESC + "[B", ArrowRight: ESC + "[C", ArrowLeft: ESC + "[D",
    PageUp: ESC + "[5~", PageDown: ESC + "[6~",
  };
  const [room, screen, typing] = ["room", "screen", "typing"].map(byId);
  const self = {
    /** @type {(text: string) => void} */
    onKeys() {},
    onResize() {},
    /** @type {Picture|undefined} */
    picture: undefined,
    size: { columns: 80, rows: 24 },
    zoom: 1,
    show,
    fit,
    command,
  };
  /** @type {string[]} */
  let drawn = [];
  /** @type {Record<string, string|undefined>} */
  let spoken = {};
  let cell = { width: 1, height: 1 };

  const isTyping = () => Boolean(self.picture && self.picture.cursor[0] >= 0);

  /** Letters grow with the room, up to a screen of about 90 by 28. A phone gets 44 columns. */
  function fit() {
    const { clientWidth: width, clientHeight: height } = room;
    if (!width || !height) return;
    const wanted = Math.max(Math.min(width / 90 / 0.602, height / 28 / LINE_HEIGHT), Math.min(width / 44 / 0.602, 14));
    // A row is a whole number of pixels high, so that no gaps show between rows.
    const rowHeight = Math.max(8, Math.floor(wanted * self.zoom * LINE_HEIGHT));
    room.style.fontSize = rowHeight / LINE_HEIGHT + "px";
    cell = { width: byId("ruler").getBoundingClientRect().width / 100, height: rowHeight };
    self.size = { columns: Math.max(1, Math.floor(width / cell.width)), rows: Math.max(1, Math.floor(height / cell.height)) };
    self.onResize();
  }

  /**
   * Says only what has changed.
   * @param {Picture} picture
   */
  function speak({ message, lastStep, narration, selected }) {
    const parts = { message, lastStep, narration, selected };
    const news = Object.entries(parts).filter(([name, words]) => words && words.trim() && words !== spoken[name]);
    if (news.length) byId("speech").textContent = news.map(([, words]) => words).join("\n");
    spoken = parts;
  }

  /**
   * Rows that are the same are left alone, so that selected text stays so.
   * @param {Picture} picture
   */
  function show(picture) {
    self.picture = picture;
    while (screen.children.length > picture.rows.length) screen.lastChild.remove();
    const rows = picture.rows.map((runs) => JSON.stringify(runs));
    picture.rows.forEach((runs, y) => rows[y] === drawn[y] || drawRow(screen.children[y] || add(screen, "div"), runs));
    drawn = rows;
    byId("cursor").hidden = !isTyping();
    byId("cursor").style.transform = `translate(${picture.cursor[0] * cell.width}px, ${picture.cursor[1] * cell.height}px)`;
    byId("play").textContent = picture.playing ? "Pause" : "Play";
    byId("yes").hidden = byId("no").hidden = !picture.confirming;
    byId("end").hidden = !picture.reading || !isTyping();
    document.body.classList.toggle("is-typing", isTyping());
    if (picture.settled) speak(picture);
  }

  /**
   * A key that is meant as one even if a prompt is open.
   * @param {string} key
   */
  function command(key) {
    if (isTyping()) self.onKeys(ESC);
    self.onKeys(key);
  }

  /**
   * Nothing, for a key that is the browser's.
   * @param {KeyboardEvent} event
   */
  function sequenceOf({ key, shiftKey, altKey, ctrlKey, metaKey }) {
    const isCharacter = [...key].length === 1;
    if (metaKey) return "";
    // AltGr and a Mac's Option type characters.
    if (isCharacter && altKey && (ctrlKey || !/[a-z]/.test(key))) return key;
    if (key === "Tab") return ctrlKey || altKey ? "" : shiftKey ? ESC + "[Z" : "\t";
    if (ctrlKey && key === "c" && String(getSelection())) return "";
    if (ctrlKey && isCharacter) return (isTyping() ? "abcdefhkuwy" : "bcfo").includes(key) ? String.fromCharCode(key.charCodeAt(0) & 31) : "";
    if (isTyping() && (ctrlKey || altKey) && /^Arrow(Left|Right)$/.test(key)) return SEQUENCES[key].replace("[", "[1;5");
    if (ctrlKey || (altKey && !isTyping())) return "";
    const sequence = isCharacter ? key : SEQUENCES[key];
    return sequence ? (altKey ? ESC : "") + sequence : "";
  }

  /** @param {Event} event */
  const isForScreen = ({ target }) => target instanceof Element && !target.closest("#editor, dialog, input");

  document.addEventListener("keydown", (event) => {
    const isButtonsOwn = event.target instanceof HTMLButtonElement && ["Tab", "Enter", " "].includes(event.key);
    const sequence = isForScreen(event) && !isButtonsOwn && sequenceOf(event);
    if (!sequence) return;
    event.preventDefault();
    self.onKeys(sequence);
  });

  document.addEventListener("paste", (event) => {
    const text = isForScreen(event) && event.clipboardData && event.clipboardData.getData("text");
    if (text) self.onKeys(`${ESC}[200~${text.split(ESC).join("")}${ESC}[201~`);
  });

  // A phone's keyboard reports no keys, only what its field now holds, so the difference is sent.
  /** @type {string[]} */
  let sent = [];
  const emptyField = () => ((typing.value = ""), (sent = []));
  typing.onblur = emptyField;
  typing.oninput = () => {
    const characters = [...typing.value];
    let same = 0;
    while (same < sent.length && sent[same] === characters[same]) same++;
    self.onKeys("\x7f".repeat(sent.length - same) + characters.slice(same).join(""));
    sent = characters;
    if (!isTyping()) emptyField();
  };
  typing.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (!SEQUENCES[event.key] || (event.key === "Backspace" && typing.value)) return;
    event.preventDefault();
    self.onKeys(SEQUENCES[event.key]);
    emptyField();
  };

  /** @param {number} button @param {{clientX: number, clientY: number}} place */
  function point(button, { clientX, clientY }) {
    const { left, top } = screen.getBoundingClientRect();
    self.onKeys(`${ESC}[<${button};${Math.floor((clientX - left) / cell.width) + 1};${Math.floor((clientY - top) / cell.height) + 1}M`);
  }

  let travelled = 0;
  /** @param {number} pixels @param {{clientX: number, clientY: number}} place */
  function scroll(pixels, place) {
    const [WHEEL_UP, WHEEL_DOWN, notch] = [64, 65, 3 * cell.height];
    for (travelled += pixels; Math.abs(travelled) >= notch; travelled -= Math.sign(travelled) * notch)
      point(travelled < 0 ? WHEEL_UP : WHEEL_DOWN, place);
  }

  let touchedAt = 0;
  screen.onclick = (/** @type {MouseEvent} */ event) => void (String(getSelection()) || point(0, event));
  screen.onwheel = (/** @type {WheelEvent} */ event) => void (event.ctrlKey || scroll(event.deltaY * (event.deltaMode ? cell.height : 1), event));
  screen.addEventListener("touchstart", (/** @type {TouchEvent} */ event) => (touchedAt = event.touches[0].clientY));
  screen.addEventListener("touchmove", (/** @type {TouchEvent} */ { touches }) => {
    if (touches.length === 1) scroll(touchedAt - touches[0].clientY, touches[0]);
    touchedAt = touches[0].clientY;
  });

  for (const button of byId("visualizer").querySelectorAll("[data-key]")) {
    const key = button.dataset.key;
    button.onclick = () => {
      emptyField();
      if (SEQUENCES[key]) self.onKeys(SEQUENCES[key]);
      else command(key);
    };
  }
  byId("view").onclick = () => command({ watch: "2", stage: "3" }[self.picture ? self.picture.view : ""] || "1");
  byId("end").onclick = () => self.onKeys("\x04");
  byId("type").onclick = () => typing.focus();
  // A pressed button must not take the focus, or the next Enter or Space would press it again.
  byId("keys").onmousedown = byId("replies").onmousedown = (/** @type {Event} */ event) => {
    event.preventDefault();
    if (document.activeElement !== typing) screen.focus();
  };
  new ResizeObserver(fit).observe(room);
  return self;
})();
