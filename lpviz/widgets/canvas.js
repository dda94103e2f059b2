// Shows the frames that Python sends and reports what the reader does. It knows no mathematics.

const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ACTIVE = "[data-handle], [data-grab], [data-pan]";
const QUIETLY = { preventScroll: true, focusVisible: false };
const SUPPRESS = "data-lm-suppress-shortcuts";
const PATIENCE = 3000; // milliseconds to wait for an answer before sending the next event anyway

function part(parent, className, role) {
  const element = parent.appendChild(document.createElement("div"));
  element.className = className;
  if (role) element.setAttribute("role", role);
  return element;
}

// Most of a frame is as before, and what is left alone need not be styled and laid out again.
function patch(shown, wanted) {
  const [olds, news] = [[...shown.childNodes], [...wanted.childNodes]];
  olds.slice(news.length).forEach((old) => old.remove());
  news.forEach((fresh, k) => {
    const old = olds[k];
    if (!old) return shown.append(fresh);
    if (old.isEqualNode(fresh)) return;
    if (old.nodeName !== fresh.nodeName || !old.attributes) return old.replaceWith(fresh);
    for (const name of old.getAttributeNames()) {
      if (!fresh.hasAttribute(name)) old.removeAttribute(name);
    }
    for (const { name, value } of fresh.attributes) {
      if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    }
    patch(old, fresh);
  });
}

// One event is on its way at a time and the rest merge, so the newest input wins.
function outbox(model) {
  const waiting = [];
  let sent = null;
  let timer;
  function next() {
    clearTimeout(timer);
    sent = waiting.shift() ?? null;
    if (!sent) return;
    sent.id = Math.random().toString(36).slice(2);
    model.send(sent);
    timer = setTimeout(next, PATIENCE);
  }
  return {
    post(event) {
      const last = waiting.at(-1);
      if (event.by && last?.type === event.type && last.handle === event.handle) {
        Object.assign(last, event, { by: last.by.map((value, k) => value + event.by[k]) });
      } else {
        waiting.push(event);
      }
      if (!sent) next();
    },
    answered(id) {
      if (sent?.id === id) next();
    },
  };
}

// ipywidgets leaves its sliders and play buttons without names for screen readers.
function nameControls(root) {
  for (const slider of root.querySelectorAll(".widget-slider")) {
    const name = slider.querySelector(".widget-label")?.textContent ?? "";
    slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
  }
  root.querySelector(".widget-play button")?.setAttribute("aria-label", "play or pause");
}

function render({ model, el }) {
  el.classList.add("lpviz-canvas");
  const stage = part(el, "lpviz-stage");
  const status = part(el, "lpviz-status", "status");
  const tip = part(el, "lpviz-tip");
  const mail = outbox(model);
  const fitTables = tableFitter(stage);
  let shown = null;
  let error = null;
  let drag = null;
  let stageWidth = 0;
  let usesKeys = false;
  tip.hidden = true;

  const sceneOf = (element) => Number(element.closest("[data-scene]").dataset.scene);
  const sceneAt = (index) => stage.querySelector(`[data-scene="${index}"]`);
  const frameOf = (index) => sceneAt(index)?.querySelector(".lpviz-backdrop");
  const marked = (within, name, value) =>
    [...(within?.querySelectorAll(`[data-${name}]`) ?? [])].find((e) => e.dataset[name] === value);

  function focusFinder() {
    const active = document.activeElement;
    if (!stage.contains(active)) return () => null;
    const name = ["handle", "click", "pan"].find((key) => key in active.dataset);
    const index = active.closest("[data-scene]") && sceneOf(active);
    const place = () => (index === null ? stage : sceneAt(index));
    const first = () => stage.querySelector("[data-click]");
    return () => name && (marked(place(), name, active.dataset[name]) ?? first());
  }

  // The grabbed handle follows the pointer without waiting for Python.
  function follow() {
    const handle = drag?.moved && marked(sceneAt(drag.scene), "handle", drag.handle);
    if (!handle || handle.tagName !== "g") return;
    handle.removeAttribute("transform");
    const box = handle.getBoundingClientRect();
    const scale = handle.getScreenCTM().a;
    const [dx, dy] = [drag.x - box.x - box.width / 2, drag.y - box.y - box.height / 2];
    handle.setAttribute("transform", `translate(${dx / scale} ${dy / scale})`);
  }

  function paint(frame) {
    if (frame === shown) return;
    shown = frame;
    const refocus = focusFinder();
    const next = document.createElement("template");
    next.innerHTML = frame.html;
    patch(stage, next.content);
    fitTables();
    refocus()?.focus({ ...QUIETLY, focusVisible: usesKeys });
    status.replaceChildren(frame.summary);
    error?.remove();
    error = frame.error ? part(el, "lpviz-error", "alert") : null;
    if (error) error.textContent = frame.error;
    tip.hidden = true;
    follow();
  }
  const ahead = lookAhead(model, paint);
  const answered = () => mail.answered(model.get("frame").answers);

  // The figure may grow but never shrinks back, so the page below it holds still.
  const sizes = new ResizeObserver(([{ contentRect }]) => {
    const isSameWidth = contentRect.width === stageWidth;
    stageWidth = contentRect.width;
    if (!isSameWidth) fitTables();
    el.style.minHeight = isSameWidth
      ? `${Math.max(contentRect.height, parseFloat(el.style.minHeight) || 0)}px`
      : `${contentRect.height}px`;
  });
  sizes.observe(stage);

  let notice = null;
  function tell(sentence) {
    if (sentence === (notice?.textContent ?? "")) return;
    notice?.remove();
    notice = sentence ? part(el, "lpviz-error lpviz-notice", "alert") : null;
    if (notice) notice.textContent = sentence;
    stage.style.opacity = notice ? 0.5 : "";
  }

  let root = null;
  let undo = [];
  const controls = new MutationObserver((changes) => {
    if (changes.some((change) => !el.contains(change.target))) nameControls(root);
  });
  // The canvas is drawn before it is put among its controls.
  const arrival = setInterval(() => {
    if (!el.isConnected || !(root = el.closest(".lpviz"))) return;
    clearInterval(arrival);
    controls.observe(root, { childList: true, subtree: true });
    nameControls(root);
    ahead.watch(root);
    undo = [hideStill(root), watchKernel(model, root, tell)];
  }, 20);

  function explain(event) {
    const target = drag ? null : event.target.closest?.("[data-tip]");
    tip.hidden = !target;
    if (!target) return;
    tip.textContent = target.dataset.tip;
    const [outer, box] = [el.getBoundingClientRect(), target.getBoundingClientRect()];
    const x = (event.clientX ?? box.right) - outer.x + 14;
    const y = (event.clientY ?? box.bottom) - outer.y + 14;
    tip.style.left = `${Math.max(0, Math.min(x, outer.width - tip.offsetWidth))}px`;
    tip.style.top = `${y + tip.offsetHeight > outer.height ? y - tip.offsetHeight - 28 : y}px`;
  }

  el.addEventListener("pointerdown", (event) => {
    usesKeys = false;
    const target = event.target.closest(ACTIVE);
    if (!target || event.button !== 0) return;
    const handle = target.dataset.handle ?? target.dataset.grab ?? "";
    if (!handle && event.pointerType === "touch") return; // a finger scrolls the page
    const click = target.dataset.click;
    drag = { handle, click, scene: sceneOf(target), x: event.clientX, y: event.clientY };
    el.setPointerCapture(event.pointerId);
    (marked(sceneAt(drag.scene), "handle", handle) ?? target).focus(QUIETLY);
    event.preventDefault();
  });

  el.addEventListener("pointermove", (event) => {
    explain(event);
    const box = drag && frameOf(drag.scene)?.getBoundingClientRect();
    if (!box) return;
    const [dx, dy] = [event.clientX - drag.x, event.clientY - drag.y];
    if (!drag.moved && Math.hypot(dx, dy) < 3) return;
    Object.assign(drag, { x: event.clientX, y: event.clientY, moved: true });
    mail.post({
      type: "drag",
      scene: drag.scene,
      handle: drag.handle,
      to: [(drag.x - box.left) / box.width, (box.bottom - drag.y) / box.height],
      by: [dx / box.width, -dy / box.height],
    });
    follow();
  });

  el.addEventListener("lostpointercapture", () => {
    if (drag?.click && !drag.moved) mail.post({ type: "click", target: drag.click });
    if (drag) marked(sceneAt(drag.scene), "handle", drag.handle)?.removeAttribute("transform");
    drag = null;
  });

  el.addEventListener("click", (event) => {
    const target = event.target.closest("[data-click]");
    if (target) mail.post({ type: "click", target: target.dataset.click });
  });

  el.addEventListener("keydown", (event) => {
    const { handle, pan, click } = event.target.dataset;
    usesKeys = true;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in KEYS && (handle ?? pan) !== undefined) {
      const by = KEYS[event.key].map((value) => value * (event.shiftKey ? 5 : 1));
      mail.post({ type: "keys", scene: sceneOf(event.target), handle: handle ?? "", by });
    } else if (click && !event.shiftKey && ["Enter", " "].includes(event.key)) {
      mail.post({ type: "click", target: click });
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  });

  // Without this the notebook takes the arrow keys and Enter for moving between cells.
  const claimKeys = (event) => {
    const isOurs = event.key in KEYS || (event.key === "Enter" && !event.shiftKey && !event.ctrlKey);
    if (root?.contains(event.target)) event.target.toggleAttribute(SUPPRESS, isOurs);
  };
  window.addEventListener("keydown", claimKeys, true);

  el.addEventListener("focusin", (event) => event.target.matches(":focus-visible") && explain(event));
  el.addEventListener("focusout", () => (tip.hidden = true));
  el.addEventListener("pointerleave", () => (tip.hidden = true));
  model.on("change:frame", answered);
  paint(model.get("frame"));
  return () => {
    model.off("change:frame", answered);
    ahead.stop();
    undo.forEach((step) => step());
    window.removeEventListener("keydown", claimKeys, true);
    clearInterval(arrival);
    sizes.disconnect();
    controls.disconnect();
  };
}

export default { initialize, render };
