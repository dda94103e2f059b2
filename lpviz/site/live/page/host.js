// One live figure. It stands where a notebook's widget manager would, between the canvas and Python.

import canvas from "./figure.js";
import { controlsIn } from "./controls.js";

// `first` is Python's first message about the figure, and `send` takes an event to Python.
export function host(parent, first, send) {
  const listeners = { "change:frame": new Set(), "msg:custom": new Set() };
  const emit = (name, ...news) => [...listeners[name]].forEach((listen) => listen(...news));
  let { frame } = first;
  const model = {
    get: () => frame,
    on: (name, listen) => listeners[name].add(listen),
    off: (name, listen) => listeners[name].delete(listen),
    send,
    silence: "Python is busy, or still loading.",
  };
  const root = Object.assign(document.createElement("div"), { className: "lpviz jupyter-widgets" });
  const el = root.appendChild(document.createElement("div"));
  const showControls = controlsIn(root, send);
  parent.replaceChildren(root);
  showControls(first.controls);

  return {
    close: canvas.render({ model, el }),
    hear({ reply, buffers, ...news }) {
      if (reply) return emit("msg:custom", reply, buffers.map((text) => Uint8Array.from(atob(text), (c) => c.charCodeAt(0))));
      ({ frame } = news);
      emit("change:frame");
      showControls(news.controls, frame.answers);
    },
  };
}
