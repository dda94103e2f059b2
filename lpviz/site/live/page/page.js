// The page around the figure: the problem's text, the method, and the link that holds them.
// What a link holds goes into the text box and to `parse`, and nowhere else.

import { host } from "./host.js";

const [TYPING, PATIENCE] = [350, 2500]; // milliseconds before text is read, and before Stop shows
const element = (id) => document.getElementById(id);
const [problem, method, mistake, status, stop] = ["problem", "method", "mistake", "status", "stop"].map(element);
const [showing, figure] = ["showing", "figure"].map(element);
const opening = JSON.parse(document.body.dataset.opening);

let python; // the worker
let [isReady, asked] = [false, 0]; // figures are numbered as they are asked for
let shown = null; // the figure on show: its number, its host, and its problem as Python writes it
let step = 0;
let [typing, waiting, linking] = [];

function tell(sentence, canStop = false) {
  status.textContent = sentence;
  stop.hidden = !canStop;
}

function fromLink() {
  const held = new URLSearchParams(location.hash.slice(1));
  if (!held.has("problem")) return opening.wanted;
  const known = [...method.options].find(({ value }) => value === held.get("method")) ?? method.options[0];
  return { problem: held.get("problem"), method: known.value, step: /^\d{1,6}$/.test(held.get("step")) ? Number(held.get("step")) : 0 };
}

function link() {
  const held = new URLSearchParams({ method: method.value, ...(step && { step }), problem: problem.value });
  return new URL(`#${held}`, location.href).href;
}

function fitText() {
  problem.rows = Math.min(Math.max(problem.value.split("\n").length + 1, 4), 16);
}

function changed() {
  fitText();
  element("link").hidden = true;
  clearTimeout(linking);
  linking = setTimeout(() => history.replaceState(null, "", link()), 300);
}

function startPython() {
  python?.terminate();
  isReady = false;
  python = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  python.onmessage = ({ data }) => heard(JSON.parse(data));
  python.onerror = () => heard({ failure: "its script did not load" });
  python.postMessage(new URL(document.body.dataset.python, location.href).href);
}

function watchTheClock() {
  clearTimeout(waiting);
  tell(isReady ? "" : "Loading Python…");
  if (isReady) waiting = setTimeout(() => tell("Working…", true), PATIENCE);
}

function open() {
  clearTimeout(typing);
  if (!python || !stop.hidden) startPython();
  showing.ariaBusy = figure.inert = true;
  python.postMessage(JSON.stringify({ figure: ++asked, problem: problem.value, method: method.value, step }));
  watchTheClock();
}

function end(sentence) {
  python?.terminate();
  [python, showing.ariaBusy, figure.inert] = [null, false, true];
  clearTimeout(waiting);
  tell(sentence);
}

function showFigure(first) {
  shown?.close();
  const send = (event) => python?.postMessage(JSON.stringify({ figure: first.figure, event }));
  shown = { number: first.figure, text: first.text, ...host(figure, first, send) };
  figure.inert = false;
  step = first.frame.steps?.index ?? 0;
}

// An error's first line is its sentence; any others quote the text, with marks under the place.
function finish({ error = "", doubts = [], line }) {
  const [sentence, ...quoted] = error.split("\n");
  mistake.textContent = sentence;
  if (quoted.length) mistake.appendChild(document.createElement("pre")).textContent = quoted.map((text) => text.replace(/^ {4}/, "")).join("\n");
  problem.setAttribute("aria-invalid", Boolean(line));
  element("doubts").textContent = doubts.join("\n");
  showing.ariaBusy = false;
  clearTimeout(waiting);
  tell("");
}

function follow({ frame, text }) {
  const isEdit = text && text !== shown.text;
  if (!isEdit && step === (frame.steps?.index ?? 0)) return;
  if (isEdit) problem.value = shown.text = text;
  step = frame.steps?.index ?? 0;
  changed();
}

function heard(message) {
  if (message.failure) return end(`Python has stopped: ${message.failure.trim().split("\n").at(-1)}. Change the problem, or reload, to try again.`);
  if (message.isReady) return (isReady = true), showing.ariaBusy === "true" && watchTheClock();
  if (message.figure !== asked) return;
  if (message.done) return finish(message);
  if (message.figure !== shown?.number) return showFigure(message);
  shown.hear(message);
  if (message.frame) follow(message);
}

function take(wanted) {
  [problem.value, method.value, step] = [wanted.problem, wanted.method, wanted.step];
  fitText();
  open();
}

problem.oninput = () => {
  step = 0;
  changed();
  clearTimeout(typing);
  typing = setTimeout(open, TYPING);
};
method.onchange = () => ((step = 0), changed(), open());
element("example").onchange = ({ target }) => {
  take({ problem: target.value, method: target.selectedOptions[0].dataset.method, step: 0 });
  target.selectedIndex = 0;
  changed();
};
element("draw").onclick = () => (take({ problem: "", method: method.options[0].value, step: 0 }), changed());
stop.onclick = () => end("Stopped. Try a smaller problem, or another method.");
element("copy").onclick = async ({ target }) => {
  // Python hears of a step only when its motion ends, but the timeline knows already.
  step = Number(document.querySelector(".lpviz-thumb")?.ariaValueNow ?? 0);
  if (await navigator.clipboard?.writeText(link()).then(() => true, () => false)) {
    target.textContent = "Copied";
    setTimeout(() => (target.textContent = "Copy link"), 1500);
  } else {
    Object.assign(element("link"), { value: link(), hidden: false }).select();
  }
};
window.onhashchange = () => take(fromLink());

take(fromLink());
if (fromLink() === opening.wanted) showFigure(opening.first);
