// The quiet buttons beside the sentence, and what waits behind the "…".

const TOOLS = {
  // Those that come and go stand first, so that the others keep their places.
  fit: ["bring everything back in view", "M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3"],
  undo: ["undo", "M6 3.5 3 6.5l3 3M3.5 6.5H10a3 3 0 0 1 0 6H7.5"],
  reset: ["go back to how the figure began", "M3.2 2.8v3h3M3.6 5.6A5 5 0 1 1 3.1 9"],
  "zoom out": ["zoom out", "M4 8h8"],
  "zoom in": ["zoom in", "M4 8h8M8 4v8"],
  more: ["more", "M3 8h.4M7.8 8h.4M12.6 8h.4"],
};

function addButton(parent, text, act) {
  const button = parent.appendChild(document.createElement("button"));
  return Object.assign(button, { type: "button", textContent: text, onclick: act });
}

// The problem to copy and the picture to save. Python makes each only when it is asked for.
function takeaways(model, mail, screen, signal) {
  const TYPES = { png: "image/png", svg: "image/svg+xml" };
  const menu = Object.assign(document.createElement("div"), { className: "lpviz-menu" });
  const asked = new Set();
  const [problem, picture] = [part(menu, "lpviz-offer"), part(menu, "lpviz-offer")];
  problem.append("This problem as text");
  const copy = addButton(problem, "copy", async () => {
    text.focus({ preventScroll: true });
    text.select();
    const isCopied = await navigator.clipboard?.writeText(text.value).then(() => true, () => false);
    copy.textContent = isCopied ? "copied" : "press Ctrl+C";
  });
  const text = Object.assign(problem.appendChild(document.createElement("textarea")), { readOnly: true, wrap: "off" });
  text.setAttribute("aria-label", "the problem as text");
  picture.append("This picture");
  const kinds = model.get("frame").tools.includes("png") ? ["png", "svg"] : ["svg"];
  for (const kind of kinds) addButton(picture, `save ${kind.toUpperCase()}`, () => ask(kind));

  function ask(kind) {
    const request = newId();
    asked.add(request);
    mail.post({ type: "take", kind, request });
  }

  function received({ request, kind, error }, buffers) {
    if (!asked.delete(request)) return;
    if (error) return screen.say("mistake", error);
    if (kind === "text") {
      text.value = new TextDecoder().decode(buffers[0]);
      text.rows = Math.min(text.value.split("\n").length, 8);
      copy.textContent = "copy";
      return;
    }
    const href = URL.createObjectURL(new Blob(buffers, { type: TYPES[kind] }));
    Object.assign(document.createElement("a"), { href, download: `figure.${kind}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  model.on("msg:custom", received);
  signal.addEventListener("abort", () => model.off("msg:custom", received));

  function refresh() {
    problem.hidden = !model.get("frame").tools.includes("text");
    if (!problem.hidden) ask("text");
  }
  return { menu, refresh };
}

function toolbar(el, model, mail, screen, ahead, signal) {
  const bar = part(el, "lpviz-tools");
  const { menu, refresh } = takeaways(model, mail, screen, signal);
  const use = (name) => ahead.send({ type: "tool", name });
  const buttons = {};
  let isOpen = false;
  let timer;

  function open(wanted) {
    const box = el.closest(".lpviz")?.querySelector(".lpviz-more");
    isOpen = Boolean(wanted && box);
    buttons.more.setAttribute("aria-expanded", isOpen);
    box?.toggleAttribute("data-open", isOpen);
    if (!isOpen) return;
    box.append(menu);
    refresh();
  }

  for (const [name, [title, path]] of Object.entries(TOOLS)) {
    const button = (buttons[name] = addButton(bar, "", () => (name === "more" ? open(!isOpen) : use(name))));
    button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;
    Object.assign(button, { title }).setAttribute("aria-label", name);
  }
  // The tab key goes from "…" into what it has opened.
  buttons.more.onkeydown = (event) => {
    if (!isOpen || event.key !== "Tab" || event.shiftKey) return;
    menu.parentNode.querySelector(".noUi-handle, select, input, :not([hidden]) > button")?.focus();
    event.preventDefault();
  };

  function offer() {
    const { tools } = model.get("frame");
    el.toggleAttribute("data-zooms", tools.includes("zoom in"));
    for (const [name, button] of Object.entries(buttons)) {
      const isIdle = name !== "more" && !tools.includes(name);
      if (isIdle && button === document.activeElement) el.focus(QUIETLY);
      button.toggleAttribute("disabled", isIdle);
    }
    clearTimeout(timer);
    if (isOpen) timer = setTimeout(refresh, 150);
  }
  model.on("change:frame", offer);
  signal.addEventListener("abort", () => (clearTimeout(timer), model.off("change:frame", offer)));
  offer();
  open(false);

  return {
    // Whether a key is one of ours.
    takes: (event) => isUndoKey(event) || (isOpen && event.key === "Escape"),
    placed(root) {
      const pressed = (event) => {
        if (isUndoKey(event)) use("undo");
        else if (isOpen && event.key === "Escape") open(false), buttons.more.focus({ preventScroll: true });
        else return;
        event.preventDefault();
        event.stopPropagation();
      };
      const isWithin = ({ target }) => menu.parentNode.contains(target) || buttons.more.contains(target);
      root.addEventListener("keydown", pressed, { signal });
      window.addEventListener("pointerdown", (event) => isOpen && !isWithin(event) && open(false), { capture: true, signal });
    },
  };
}

const isUndoKey = (event) => (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
