// Plays a saved page. It shows one frame without any script, and holds the rest in templates.
const card = document.querySelector("main");
const frames = [...document.querySelectorAll("template")].map(({ content }) => {
  const section = content.firstChild;
  return { section, html: section.innerHTML, summary: section.getAttribute("aria-label") };
});
const hostOf = player(card, () => Math.max(innerHeight - 190, 400));

function play() {
  const steps = timeline(card, hostOf(frames));
  steps.update({ count: frames.length, ...JSON.parse(card.dataset.player) });

  // A presenter's remote sends PageUp and PageDown, wherever the focus is.
  const all = frames.length;
  const KEYS = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -all, End: all };
  function press(event) {
    if (!(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    steps.move(KEYS[event.key]);
  }
  addEventListener("keydown", press, true);
}

// On paper there is no timeline, so every step is shown.
function unfold(isPrinting) {
  if (isPrinting) card.prepend(...frames.map(({ section }) => section));
  else frames.forEach(({ section }) => section.remove());
}

if (frames.length) {
  play();
  addEventListener("beforeprint", () => unfold(true));
  addEventListener("afterprint", () => unfold(false));
  matchMedia("print").onchange = ({ matches }) => unfold(matches);
}
