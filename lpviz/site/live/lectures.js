// A JupyterLab extension: a notebook runs as it opens, keeps the reader's work, and otherwise
// follows the site. It is a federated module written out in full, so that it needs no bundler.

(() => {
  const SAVE_AFTER = 800; // milliseconds without a change
  const config = JSON.parse(document.getElementById("jupyter-config-data").textContent);
  const base = new URL(config.baseUrl, location.href);
  let shared;
  let isLeaving = false; // for a fresh copy, so nothing more may be saved
  const library = async (name) => (await Object.values(shared[name])[0].get())();

  // The lock names the site's present copy of lpviz, so the kernel must not find an old one in the cache.
  const { pyodideUrl } = config.litePluginSettings["@jupyterlite/pyodide-kernel-extension:kernel"];
  const lock = new URL("pyodide-lock.json", new URL(pyodideUrl, base));
  const isLockFresh = fetch(lock, { cache: "no-cache" }).then((reply) => reply.blob(), console.warn);

  // Of all that was typed or pasted. Running a notebook does not change it.
  function fingerprint({ cells }) {
    const typed = ({ cell_type, source, attachments }) => [cell_type, [source].flat().join(""), Object.keys(attachments ?? {}).sort()];
    let [a, b] = [0x811c9dc5, 1];
    for (const byte of new TextEncoder().encode(JSON.stringify(cells.map(typed)))) {
      [a, b] = [Math.imul(a ^ byte, 0x01000193), (b * 257 + byte) % 4294967291];
    }
    return `${a >>> 0}-${b}`;
  }

  // The fingerprints of this notebook as the site has served it to this browser, the newest last.
  // A copy that matches none of them holds work.
  async function editionsOf(path) {
    const url = new URL(`files/${path.split("/").map(encodeURIComponent).join("/")}`, base);
    const now = await fetch(url, { cache: "no-cache" }).then((reply) => reply.json()).then(fingerprint).catch(() => null);
    if (!now) return { editions: [], isNews: false };
    let seen = [];
    try {
      const key = `lpviz editions ${url.pathname}`;
      seen = JSON.parse(localStorage.getItem(key)) ?? [];
      localStorage.setItem(key, JSON.stringify([...seen.filter((other) => other !== now), now]));
    } catch {} // with no memory, an older copy counts as work, and is kept
    return { editions: [...seen, now], isNews: seen.length > 0 && seen.at(-1) !== now };
  }

  const typedIn = ({ type, sharedModel }) => ({ cell_type: type, source: sharedModel.getSource(), attachments: sharedModel.getAttachments?.() });
  const fingerprintOf = (model) => fingerprint({ cells: [...model.cells].map(typedIn) });

  // Saves each change soon, once anything has been typed. Until then there is nothing to lose.
  function keepWork(context, edition) {
    const { model } = context;
    let hasWork = fingerprintOf(model) !== edition;
    let saving = Promise.resolve();
    let timer;

    async function keep() {
      if (isLeaving || context.isDisposed || !model.dirty) return;
      const typed = fingerprintOf(model);
      hasWork ||= typed !== edition;
      if (!hasWork) return void (model.dirty = false);
      await context.save().catch(console.warn);
      if (fingerprintOf(model) !== typed) model.dirty = true; // typed while it was saved
    }
    function soon() {
      clearTimeout(timer);
      timer = setTimeout(() => (saving = saving.then(keep)), SAVE_AFTER);
    }
    model.contentChanged.connect(soon);
    model.stateChanged.connect(soon);
  }

  // Not Run All, which scrolls to the end, stops at a reader's mistake, and wipes the saved
  // pictures long before their turn. Between cells, the figures above can already be moved.
  async function runCells({ content, sessionContext }) {
    const { CodeCell } = await library("@jupyterlab/cells");
    await sessionContext.ready;
    const kernel = sessionContext.session?.kernel;
    if (!kernel) return;
    await kernel.requestExecute({ code: "", silent: true, store_history: false }).done;
    for (const cell of [...content.widgets]) {
      if (cell instanceof CodeCell && !cell.isDisposed) await CodeCell.execute(cell, sessionContext);
    }
  }

  async function open(app, panel, context) {
    const { Notification } = await library("@jupyterlab/apputils");
    const languageOf = () => context.model.getMetadata("kernelspec")?.language ?? "python";
    const [{ editions, isNews }, language] = await Promise.all([editionsOf(context.path), context.ready.then(languageOf)]);
    const [found, newest] = [fingerprintOf(context.model), editions.at(-1)];
    if (found !== newest && editions.includes(found)) {
      await app.serviceManager.contents.delete(context.path);
      await context.revert();
    } else if (found !== newest && isNews) {
      const message = "The site has a newer edition of this notebook. This is your own copy.";
      const actions = [{ label: "Fresh copy", callback: () => app.commands.execute("lpviz:fresh-copy") }];
      Notification.info(message, { autoClose: false, actions });
    }
    panel.node.toggleAttribute("data-published", Boolean(newest));
    app.commands.notifyCommandChanged("lpviz:fresh-copy");
    keepWork(context, newest);
    if (language.toLowerCase() !== "python") return;

    const notice = panel.node.appendChild(document.createElement("div"));
    Object.assign(notice, { className: "lpviz-starting", role: "status", textContent: "Starting Python and running the cells…" });
    await runCells(panel).catch(console.warn); // a restart or an interrupt ends the run
    notice.remove();
    panel.node.toggleAttribute("data-has-run", true);
  }

  // The reader's work moves to a name of its own, as with `lpviz lab --update`.
  async function freshCopy({ serviceManager: { contents } }, context) {
    const { showDialog, Dialog } = await library("@jupyterlab/apputils");
    const { editions } = await editionsOf(context.path);
    if (!editions.includes(fingerprintOf(context.model))) {
      const named = (k) => context.path.replace(/\.ipynb$/i, `_yours${k > 1 ? k : ""}.ipynb`);
      let k = 1;
      while (await contents.get(named(k), { content: false }).catch(() => null)) k++;
      const body = `Your work will be kept as ${named(k)}. File ▸ Open lists it.`;
      const buttons = [Dialog.cancelButton(), Dialog.okButton({ label: "Start afresh" })];
      if (!(await showDialog({ title: "Take a fresh copy?", body, buttons })).button.accept) return;
      await contents.save(named(k), { type: "notebook", format: "json", content: context.model.toJSON() });
    }
    isLeaving = true;
    await contents.delete(context.path);
    context.model.dirty = false;
    location.reload();
  }

  // As it stands in the page, saved or not.
  function download({ model, path }) {
    const file = new Blob([JSON.stringify(model.toJSON(), null, 1)], { type: "application/x-ipynb+json" });
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), { href, download: path.split("/").at(-1) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  const STYLE = `
    .lpviz-starting {
      position: absolute; z-index: 10; bottom: 16px; left: 50%; translate: -50%; width: max-content; padding: 7px 16px;
      border-radius: 16px; background: var(--jp-inverse-layout-color1); color: var(--jp-ui-inverse-font-color0);
      font: 13px var(--jp-ui-font-family); pointer-events: none;
    }`;

  function activate(app) {
    const panel = () => app.shell.currentWidget;
    document.head.appendChild(document.createElement("style")).textContent = STYLE;
    app.commands.addCommand("lpviz:download", {
      label: "Download",
      caption: "Save this notebook on your computer",
      execute: () => download(panel().context),
    });
    app.commands.addCommand("lpviz:fresh-copy", {
      label: "Fresh copy",
      caption: "Start again from the site's notebook, and keep yours under another name",
      isVisible: () => Boolean(panel()?.node.hasAttribute("data-published")),
      execute: () => freshCopy(app, panel().context),
    });
    app.docRegistry.addWidgetExtension("Notebook", { createNew: (...made) => void open(app, ...made) });
  }

  (window._JUPYTERLAB ??= {})["lpviz-lectures"] = {
    init: (modules) => void (shared = modules),
    async get() {
      await isLockFresh;
      return () => ({ __esModule: true, default: { id: "lpviz-lectures:plugin", autoStart: true, activate } });
    },
  };
})();
