// The ipywidgets controls around the canvas. They speak to Python themselves; we only watch them.

// The name of the track of the slider that holds this element, if any does.
function sliderName(element) {
  const place = element.closest(".widget-slider")?.className.match(/lpviz-control-(\d+)/);
  return place ? `#${place[1]}` : undefined;
}

function watchControls(root, canvas, ahead, signal) {
  let used = null; // a slider that the reader moves, rather than Python

  // ipywidgets leaves its sliders without names for screen readers.
  function nameSliders() {
    for (const slider of root.querySelectorAll(".widget-slider")) {
      const name = slider.querySelector(".widget-label")?.textContent ?? "";
      slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
    }
  }

  function moved(handle, before) {
    const [name, value] = [sliderName(handle), handle.getAttribute("aria-valuenow")];
    if (!name || value === before) return;
    const lane = name === used ? ahead.aim(name) : ahead.held(name);
    const notch = Math.round(parseFloat(value));
    if (lane && notch !== lane.now && (lane.track || name === used)) ahead.pass(lane, notch);
  }

  const changes = new MutationObserver((records) => {
    const outside = records.filter(({ target }) => !canvas.contains(target));
    if (outside.some(({ type }) => type === "childList")) nameSliders();
    for (const { type, target, oldValue } of outside) if (type === "attributes") moved(target, oldValue);
  });
  const watched = { attributeFilter: ["aria-valuenow"], attributeOldValue: true };
  changes.observe(root, { subtree: true, childList: true, ...watched });
  signal.addEventListener("abort", () => changes.disconnect());
  nameSliders();

  const on = (types, act) => types.forEach((type) => root.addEventListener(type, act, { capture: true, signal }));
  on(["pointerdown", "keydown"], (event) => (used = !event.ctrlKey && !event.metaKey && sliderName(event.target)));
  on(["click", "change"], ({ target }) => target.closest(".lpviz-controls") && !sliderName(target) && ahead.spend());
}

// Asks for the frames of whatever the reader seems about to move.
function anticipate(root, model, mail, ahead, steps, signal) {
  const REST = 150; // milliseconds after a change; sooner, and the drawing would slow the next one
  let [name, byKeys] = [undefined, false];
  let isPressed = false;
  let timer;

  function prepare() {
    if (isPressed || mail.holds() || !root.matches(":hover, :focus-within")) return;
    if (steps.exists()) ahead.aim(STEPS);
    if (name && !ahead.lacksTrack(name, byKeys)) ahead.aim(name, byKeys);
  }

  function notice({ type, target, buttons }) {
    if ((isPressed = Boolean(buttons))) return;
    const { number, handle, grab, click } = target.closest(`${HELD}, [data-handle=${TURN}], [data-click]`)?.dataset ?? {};
    const before = name + byKeys;
    name = number ?? handle ?? grab ?? (click ? CLICK + click : sliderName(target));
    byKeys = Boolean(handle && !number) && type !== "pointermove" && target.matches(":focus-visible");
    if (!timer) prepare(); // first, since Python starts on what was asked for last
    if (name && name + byKeys !== before) ahead.aim(name, byKeys);
  }

  function rest() {
    clearTimeout(timer);
    timer = setTimeout(() => ((timer = null), prepare()), REST);
  }

  for (const type of ["pointermove", "focusin"]) root.addEventListener(type, notice, { signal });
  root.addEventListener("keydown", ({ target }) => target.dataset.handle === name && (byKeys = true), { signal, capture: true });
  window.addEventListener("pointerup", () => isPressed && ((isPressed = false), rest()), { signal, capture: true });
  model.on("change:frame", rest);
  signal.addEventListener("abort", () => (clearTimeout(timer), model.off("change:frame", rest)));
}
