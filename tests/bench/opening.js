// opening.js BROWSER PAGE PROFILE: times the page, from the start of its navigation to the lessons on the screen.
"use strict";
const { launch } = require("../web/browser.js");

const [name, page, profile] = process.argv.slice(2);
const OPENINGS = 11;

// The page's own clock is read, so talking to the browser can only make a time too long.
const WHEN_SHOWN = `new Promise(function look(resolve) {
  if (/Lessons\\s+▶/.test(document.getElementById("screen").innerText)) resolve(performance.now());
  else requestAnimationFrame(() => look(resolve));
})`;

async function main() {
  const browser = await launch(name, profile, profile);
  const times = [];
  for (let i = 0; i < OPENINGS; i++) {
    await browser.open(`file://${page}`, 1366, 768);
    times.push(Math.round(await browser.value(WHEN_SHOWN)));
  }
  const first = times[0];
  times.sort((a, b) => a - b);
  console.log(`${name}: the first opening takes ${first} ms, the median ${times[OPENINGS >> 1]} and the slowest ${times[OPENINGS - 1]} (target: 1000)`);
  await browser.close();
}

main();
