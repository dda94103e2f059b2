// Lights all that stands for the thing that the reader holds, points at or has focused.
// Call the result after each paint.
function lighting(root) {
  const LIT = "lpviz-lit";
  const listening = new AbortController();
  let held = null;
  let pointed = null;
  let lit = null;

  const linkOf = (element) =>
    (root.contains(element) && element.closest("[data-link]")?.dataset.link) || null;

  function light() {
    const link = held ?? pointed ?? linkOf(document.activeElement);
    if (link === null && lit === null) return;
    lit = link;
    for (const element of root.querySelectorAll(`[data-link], .${LIT}`)) {
      const isLit = element.classList.contains(LIT);
      if (isLit === (element.dataset.link === link)) continue;
      // Not by classList, which would not leave the attribute as the frame has it.
      const classes = element.getAttribute("class");
      if (!isLit) element.setAttribute("class", classes === null ? LIT : `${classes} ${LIT}`);
      else if (classes === LIT) element.removeAttribute("class");
      else element.setAttribute("class", classes.replace(` ${LIT}`, ""));
    }
  }

  function on(target, types, act) {
    const listener = (event) => {
      act(event);
      if ((held ?? pointed ?? linkOf(document.activeElement)) !== lit) light();
    };
    for (const type of types) {
      target.addEventListener(type, listener, { capture: true, signal: listening.signal });
    }
  }

  // A finger has no hover, so what it touched stays lit until the next touch.
  const isFinger = (event) => event.pointerType === "touch";
  on(root, ["pointerover", "pointermove"], (event) => isFinger(event) || (pointed = linkOf(event.target)));
  on(root, ["pointerleave"], (event) => isFinger(event) || event.target !== root || (pointed = null));
  on(window, ["pointerdown"], (event) => (held = pointed = linkOf(event.target)));
  on(window, ["pointerup", "pointercancel"], () => (held = null));
  on(root, ["focusin", "keydown"], (event) => linkOf(event.target) && !held && (pointed = null));
  on(root, ["focusout"], () => {});

  light.stop = () => listening.abort();
  return light;
}
