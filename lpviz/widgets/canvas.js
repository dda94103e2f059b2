// Shows the frames that Python sends and reports what the reader does. It knows no mathematics.

// Without this the notebook takes arrows and Enter to move between cells, and digits to make headings.
function claimKeys(root, tools, signal) {
  const MOVES = /^(Arrow.*|Home|End|PageUp|PageDown| )$/;
  function claim(event) {
    const { target, key } = event;
    if (!root.contains(target)) return;
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
    const isOurs =
      tools.takes(event) ||
      target.matches(".lpviz-typing") ||
      (target.matches("textarea") && key !== "Enter") ||
      (isPlain && (MOVES.test(key) || (key === "Enter" && !event.shiftKey))) ||
      (isPlain && target.matches("[data-number]") && opensTyping(event));
    target.toggleAttribute("data-lm-suppress-shortcuts", isOurs);
  }
  window.addEventListener("keydown", claim, { capture: true, signal });
}

function render({ model, el }) {
  const listening = new AbortController();
  const { signal } = listening;
  el.classList.add("lpviz-canvas");
  el.tabIndex = -1; // holds the focus when what had it goes away

  const mail = outbox(model);
  const screen = screenIn(el, signal);
  const ahead = lookAhead(model, mail, (frame) => steps.paint(frame), (...news) => steps.came(...news));
  const steps = stepping(el, screen, mail, ahead);
  const tools = toolbar(el, model, mail, screen, ahead, signal);
  const type = typing(el, screen, ahead);
  dragging(el, screen, ahead, steps, type);
  keying(screen, ahead, type);
  steps.paint(model.get("frame"));
  // Whatever the reader does next, such as running a cell, must find Python at the step shown.
  for (const type of ["pointerdown", "keydown", "change"]) {
    window.addEventListener(type, ({ target }) => target.closest?.(".lpviz-timeline") || mail.hurry(), { capture: true, signal });
  }

  function tell(sentence) {
    screen.say("notice", sentence);
    screen.stage.style.opacity = sentence ? 0.5 : "";
  }

  let endings = [];
  // The canvas is drawn before it is put among its controls.
  const arrival = setInterval(() => {
    const root = el.isConnected && el.closest(".lpviz");
    if (!root) return;
    clearInterval(arrival);
    screen.placed(root);
    tools.placed(root);
    watchControls(root, el, ahead, signal);
    anticipate(root, model, mail, ahead, steps, signal);
    claimKeys(root, tools, signal);
    endings = [watchKernel(model, root, tell)];
    if (model.get("frame").tools.includes("png")) endings.push(hideStill(root));
  }, 20);

  return () => {
    clearInterval(arrival);
    [ahead.stop, steps.stop, ...endings].forEach((end) => end());
    listening.abort();
  };
}

export default { initialize, render };
