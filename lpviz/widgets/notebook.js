// A figure's dealings with the notebook around it: its still, the saved file and the kernel.

const VIEW = "application/vnd.jupyter.widget-view+json";
const STATE = "application/vnd.jupyter.widget-state+json";
const STAND_IN = "lpviz-stand-in";
const STILL = "A still picture. To move it, choose Run ▸ Run All Cells.";
const GONE = "This figure's kernel has stopped. To move it again, choose Run ▸ Run All Cells.";
const SILENT =
  "The kernel does not answer. If a cell is running, wait for it; if not, run the cells again.";
const [ASK_AFTER, TELL_AFTER] = [1000, 3000]; // milliseconds without a word from Python

// The output above a live figure is its still. Returns a function that shows it again.
function hideStill(root) {
  const output = root.parentElement?.parentElement;
  const above = output?.matches(".jp-OutputArea-child") && output.previousElementSibling;
  if (!above || !above.querySelector("img")) return () => {};
  above.style.display = "none";
  return () => above.style.removeProperty("display");
}

// A saved notebook names widgets that a new kernel does not have, and JupyterLab then shows an
// error for each. It first looks in the notebook's metadata, so a note is left there in our name.
// Returns whether any output shows this figure.
function leaveStandIn(notebook, owner) {
  const viewsOf = ({ outputs }) =>
    Array.from({ length: outputs?.length ?? 0 }, (_, k) => outputs.get(k).data[VIEW]?.model_id);
  const named = new Set([...notebook.cells].flatMap(viewsOf));
  const before = notebook.getMetadata("widgets") ?? {};
  const isWanted = ([id, { state }]) => named.has(id) || !state?._dom_classes?.includes(STAND_IN);
  const state = Object.fromEntries(Object.entries(before[STATE]?.state ?? {}).filter(isWanted));
  if (named.has(owner)) {
    state[owner] ??= {
      model_name: "LabelModel",
      model_module: "@jupyter-widgets/controls",
      model_module_version: "2.0.0",
      state: { value: STILL, _dom_classes: [STAND_IN] },
    };
  }
  const saved = { ...before, [STATE]: { version_major: 2, version_minor: 0, state } };
  notebook.setMetadata("widgets", saved);
  return named.has(owner);
}

// Runs once for each figure, even one that is never scrolled to. Its work outlasts the kernel.
function initialize({ model }) {
  const [context, owner] = [model.widget_manager?.context, model.get("owner")];
  let isClosed = false;
  function saving(_, phase) {
    if (phase !== "started" || leaveStandIn(context.model, owner)) return;
    if (isClosed) context.saveState.disconnect(saving);
  }
  if (context?.model?.cells) context.saveState.connect(saving);
  return () => (isClosed = true);
}

// Calls `tell` with a sentence while nothing can answer the reader, and with "" once it can.
// Returns a function that ends the watch.
function watchKernel(model, root, tell) {
  const kernel = model.widget_manager?.kernel;
  const listening = new AbortController();
  let timers = [];
  let isGone = false;

  function heard() {
    timers.splice(0).forEach(clearTimeout);
    tell(isGone ? GONE : "");
  }
  function gone() {
    isGone = true;
    heard();
  }
  // Not every touch changes the figure, so silence alone proves nothing: Python is asked.
  function touched() {
    if (isGone || timers.length) return;
    timers = [
      setTimeout(() => model.send({ type: "ping" }), ASK_AFTER),
      setTimeout(() => tell(model.silence ?? SILENT), TELL_AFTER),
    ];
  }
  const statusChanged = (_, status) => /restarting|dead|terminating/.test(status) && gone();

  for (const type of ["pointerdown", "keydown"]) {
    root.addEventListener(type, touched, { capture: true, signal: listening.signal });
  }
  model.on("change:frame", heard);
  model.on("msg:custom", heard);
  kernel?.statusChanged?.connect(statusChanged);
  kernel?.disposed?.connect(gone);
  return () => {
    timers.forEach(clearTimeout);
    listening.abort();
    model.off("change:frame", heard);
    model.off("msg:custom", heard);
    kernel?.statusChanged?.disconnect(statusChanged);
    kernel?.disposed?.disconnect(gone);
  };
}
