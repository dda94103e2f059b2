// Plays a saved page. It shows one frame without any script, and holds the rest in templates.
const card = document.querySelector("main");
const stage = card.querySelector(".lpviz-stage");
const frames = [...document.querySelectorAll("template")].map(({ content }) => {
  const section = content.firstChild;
  return { section, html: section.innerHTML, summary: section.getAttribute("aria-label") };
});
const picture = projector(stage);
const light = lighting(stage);
const fitTables = tableFitter(stage, () => Math.max(innerHeight - 190, 400));

fitTables();
addEventListener("resize", () => {
  stage.style.minHeight = "";
  fitTables();
});
stage.onpointerover = ({ target }) => (card.title = target.closest("[data-tip]")?.dataset.tip ?? "");

function play() {
  let shown = null;
  function painted(frame) {
    light();
    if (frame === shown) return;
    shown = frame;
    stage.setAttribute("aria-label", frame.summary);
    fitTables();
  }
  const steps = timeline(card, {
    frameAt: (k) => frames[k],
    show(frame) {
      picture.show(frame.html);
      painted(frame);
    },
    blend(from, to, share) {
      picture.blend(from.html, to.html, share);
      painted(to);
    },
    // The stage may grow but never shrinks back, so the timeline stays under the pointer.
    arrive: () => (stage.style.minHeight = `${stage.getBoundingClientRect().height}px`),
  });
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
