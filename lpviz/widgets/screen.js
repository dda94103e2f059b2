// Where frames appear: the stage, the line for screen readers, errors and tips.

const QUIETLY = { preventScroll: true, focusVisible: false };

function part(parent, className, role) {
  const element = parent.appendChild(document.createElement("div"));
  element.className = className;
  if (role) element.setAttribute("role", role);
  return element;
}

const marked = (within, name, value) =>
  [...(within?.querySelectorAll(`[data-${name}]`) ?? [])].find((e) => e.dataset[name] === value);

function screenIn(el, signal) {
  const TALLEST = 560; // pixels, for the whole figure
  const stage = part(el, "lpviz-stage");
  const status = part(el, "lpviz-status", "status");
  const tip = part(el, "lpviz-tip");
  const lens = projector(stage);
  const light = lighting(stage);
  const fit = tableFitter(stage, room);
  const afterwards = [fit, light];
  const alerts = {};
  let shown = null;
  let isMoving = false;
  let usesKeys = false;
  tip.hidden = true;

  function outside() {
    const root = el.closest(".lpviz") ?? el;
    return root.offsetHeight - stage.offsetHeight;
  }

  function room() {
    const panels = stage.querySelector(".lpviz-panels");
    return TALLEST - outside() - (panels.getBoundingClientRect().top - stage.getBoundingClientRect().top);
  }

  // The figure and its sentence may grow but never shrink back, so what is below them holds still.
  let [width, isTouched, heights] = [0, false, {}];
  function holdHeight() {
    if (stage.offsetWidth !== width) [width, heights] = [stage.offsetWidth, {}];
    else if (isTouched) {
      const caption = stage.querySelector(".lpviz-caption")?.offsetHeight ?? 0;
      heights = { stage: Math.min(stage.offsetHeight, TALLEST - outside()), caption };
    }
    for (const name of ["stage", "caption"]) {
      stage.style.setProperty(`--lpviz-${name}-height`, `${heights[name] ?? 0}px`);
    }
  }
  const sizes = new ResizeObserver(() => requestAnimationFrame(() => (holdHeight(), fit())));
  sizes.observe(stage);

  function say(kind, sentence) {
    if (sentence === (alerts[kind]?.textContent ?? "")) return;
    alerts[kind]?.remove();
    alerts[kind] = sentence ? part(el, `lpviz-error lpviz-${kind}`, "alert") : null;
    if (sentence) alerts[kind].textContent = sentence;
  }

  // An element that a frame replaces hands the focus on to its successor.
  function focusFinder() {
    const active = document.activeElement;
    if (!stage.contains(active)) return () => {};
    const name = ["handle", "number", "click", "pan"].find((key) => key in active.dataset);
    const [value, scene] = [active.dataset[name], active.closest("[data-scene]")?.dataset.scene];
    return () => {
      if (!name || (active === document.activeElement && active.dataset[name] === value)) return;
      const same = marked(scene ? marked(stage, "scene", scene) : stage, name, value);
      (same ?? stage.querySelector("[data-click]") ?? el).focus({ ...QUIETLY, focusVisible: usesKeys });
    };
  }

  function present(frame, project) {
    const refocus = focusFinder();
    project();
    refocus();
    if (frame !== shown) status.replaceChildren(frame.summary);
    shown = frame;
    say("mistake", frame.error ?? "");
    tip.hidden = true;
    afterwards.forEach((step) => step());
  }

  function show(frame) {
    if (frame === shown && !isMoving) return;
    const isDrawn = frame.html === shown?.html && !isMoving;
    isMoving = false;
    present(frame, () => isDrawn || lens.show(frame.html));
  }

  let origin = null;
  function blend(from, to, share) {
    const project = () => lens.blend(from.html, to.html, share);
    if (isMoving && to === shown && from === origin) return project();
    [isMoving, origin] = [true, from];
    present(to, project);
  }

  function explain(event) {
    const target = event.buttons ? null : event.target.closest?.("[data-tip]");
    tip.hidden = !target;
    if (!target) return;
    tip.textContent = target.dataset.tip;
    const [outer, box] = [el.getBoundingClientRect(), target.getBoundingClientRect()];
    const x = (event.clientX ?? box.right) - outer.x + 14;
    const y = (event.clientY ?? box.bottom) - outer.y + 14;
    tip.style.left = `${Math.max(0, Math.min(x, outer.width - tip.offsetWidth))}px`;
    tip.style.top = `${y + tip.offsetHeight > outer.height ? y - tip.offsetHeight - 28 : y}px`;
  }

  el.addEventListener("pointermove", explain);
  el.addEventListener("focusin", (event) => event.target.matches(":focus-visible") && explain(event));
  el.addEventListener("focusout", () => (tip.hidden = true));
  el.addEventListener("pointerleave", () => (tip.hidden = true));
  signal.addEventListener("abort", () => (sizes.disconnect(), light.stop()));

  return {
    stage,
    show,
    blend,
    say,
    shown: () => shown,
    isMoving: () => isMoving,
    afterPaint: (step) => afterwards.push(step),
    // Once the canvas is among its controls.
    placed(root) {
      sizes.observe(root);
      for (const type of ["pointerdown", "keydown"]) {
        const touched = () => {
          usesKeys = type === "keydown";
          if (!isTouched) (isTouched = true), holdHeight();
        };
        root.addEventListener(type, touched, { capture: true, signal });
      }
    },
  };
}
