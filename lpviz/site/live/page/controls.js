// A view's controls as plain inputs. They take ipywidgets' class names, which the figure's
// stylesheet and its looking ahead go by.

function add(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function labelled(row, className, { label }) {
  const box = add(row, "label", { className });
  add(box, "span", { className: "widget-label", textContent: label });
  return box;
}

// Each adds a control to a row, and returns its input and a function that shows a state on it.
const KINDS = {
  Choice(row, control, use) {
    const input = add(labelled(row, "widget-dropdown", control), "select");
    input.append(...control.options.map((text) => new Option(text)));
    input.onchange = () => use(input.selectedIndex);
    return [input, ({ value }) => (input.selectedIndex = value)];
  },
  Slider(row, control, use) {
    const box = labelled(row, `widget-slider lpviz-control-${control.place}`, control);
    const input = add(box, "input", { type: "range", className: "slider-container", ariaLabel: control.label });
    const text = add(box, "span", { className: "widget-readout" });
    input.oninput = () => (use(input.valueAsNumber), input.setAttribute("aria-valuenow", input.value));
    function show({ value, count, readout }, isSettled) {
      text.textContent = input.ariaValueText = readout;
      if (isSettled) Object.assign(input, { max: count - 1, value }).setAttribute("aria-valuenow", value);
    }
    return [input, show];
  },
  Toggle(row, { label }, use) {
    const box = add(add(row, "div", { className: "widget-checkbox" }), "label");
    const input = add(box, "input", { type: "checkbox", onchange: () => use(input.checked) });
    box.append(label);
    return [input, ({ value }) => (input.checked = value)];
  },
  Button(row, _, use) {
    const input = add(row, "button", { type: "button", className: "jupyter-button", onclick: () => use(null) });
    return [input, ({ label }) => (input.textContent = label)];
  },
};

// Returns a function that shows the controls as they are after the event that a frame `answers`.
export function controlsIn(root, send) {
  const [main, more] = [add(root, "div", { className: "lpviz-controls" }), add(root, "div", { className: "lpviz-more" })];
  const waiting = []; // one event travels at a time, and a slider's newest value wins
  let [layout, inputs, sent, count] = ["", new Map(), null, 0];

  function next() {
    sent = waiting.shift();
    if (sent) send(Object.assign(sent, { id: `control ${count++}` }));
  }

  function use({ place, kind }, value) {
    if (kind === "Slider" && waiting.at(-1)?.place === place) waiting.pop();
    waiting.push({ type: "control", place, kind, value });
    if (!sent) next();
  }

  function build(controls) {
    const rows = new Map([["", main]]);
    [main, more].forEach((box) => box.replaceChildren());
    inputs = new Map();
    for (const [kind, make] of Object.entries(KINDS)) {
      for (const control of controls.filter((control) => control.kind === kind)) {
        if (!rows.has(control.group)) {
          add(more, "div", { className: "widget-label", textContent: control.group });
          rows.set(control.group, add(more, "div", { className: "lpviz-controls" }));
        }
        inputs.set(control.place, make(rows.get(control.group), control, (value) => use(control, value)));
      }
    }
  }

  return (controls, answers) => {
    if (sent?.id === answers) next();
    const now = JSON.stringify(controls.map(({ kind, group, label, options }) => [kind, group, kind === "Button" || label, options]));
    if (layout !== (layout = now)) build(controls);
    for (const control of controls) {
      const [input, show] = inputs.get(control.place);
      input.disabled = !control.enabled;
      show(control, sent?.place !== control.place);
    }
  };
}
