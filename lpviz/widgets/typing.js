// A small input over a number. Python reads the text, so that the number is exact.

// Returns the function that opens it, with the key that was typed if there was one.
function typing(el, screen, ahead) {
  return (number, typed = "") => {
    if (!number) return;
    const { number: name, value } = number.dataset;
    const [outer, box] = [el.getBoundingClientRect(), number.getBoundingClientRect()];
    const input = el.appendChild(document.createElement("input"));
    Object.assign(input, { className: "lpviz-typing", value: typed || value, spellcheck: false });
    input.setAttribute("aria-label", number.getAttribute("aria-label") ?? name);
    input.setAttribute("enterkeyhint", "done");
    function place() {
      input.style.width = `${Math.min(Math.max(input.value.length, 2) + 2, 24)}ch`;
      const left = box.x - outer.x + (box.width - input.offsetWidth) / 2;
      input.style.left = `${Math.max(0, Math.min(left, outer.width - input.offsetWidth))}px`;
      input.style.top = `${box.y - outer.y + (box.height - input.offsetHeight) / 2}px`;
    }
    place();
    input.focus({ preventScroll: true });
    if (!typed) input.select();

    function close(commits) {
      input.onblur = null;
      const text = input.value.trim();
      if (commits && text && text !== value) ahead.send({ type: "typed", name, text });
      if (input === document.activeElement) marked(screen.stage, "number", name)?.focus({ preventScroll: true });
      input.remove();
    }
    input.oninput = place;
    input.onblur = () => close(true);
    input.onkeydown = (event) => {
      event.stopPropagation();
      if (!["Enter", "Escape"].includes(event.key) || event.isComposing) return;
      event.preventDefault();
      close(event.key === "Enter");
    };
  };
}
