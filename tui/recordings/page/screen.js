// Draws the rows that html.c writes, for a recording and for the visualizer's own page.
/* exported add, byId, drawRow */
"use strict";

/** @param {string} id @returns {any} */
const byId = (id) => document.getElementById(id);

/** @param {Element} parent @param {string} tag @param {string} [text] @param {string} [kind] */
function add(parent, tag, text = "", kind = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = kind;
  return element;
}

/** @param {Element} line @param {(number|string)[]} runs */
function drawRow(line, runs) {
  line.textContent = "";
  for (let at = 0; at < runs.length; at += 2) {
    const style = Number(runs[at]);
    const text = String(runs[at + 1]);
    const span = add(line, "span", "", "s" + (style < 0 ? ~style : style));
    if (style < 0) add(span, "i", text, "wide");
    else
      text.split(/([^ -~\p{M}]\p{M}*)/u).forEach((piece, index) => {
        if (index % 2) add(span, "i", piece);
        else span.append(piece);
      });
  }
}
