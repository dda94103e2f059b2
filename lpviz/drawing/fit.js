// Fits the panels to the width of the page and, if they stand side by side, to the height that
// `room()` gives. Room once taken stays until the width changes, so the layout holds still.
// Call the result after each paint.
function tableFitter(root, room = () => Infinity) {
  const SMALL = 0.8; // the zoom of a table, before a picture gives way
  const SMALLEST = 0.7; // the same, once the reader has begun and the pictures should hold still
  const LEAST_SCENE = 0.65; // the share of its size that a picture keeps beside a table
  const WIDE = 660; // pixels of panels in a figure of 700
  // The rules live outside the frame, so that no paint undoes them.
  const sheet = document.createElement("style");
  const name = (root.dataset.fit = Math.random().toString(36).slice(2));
  let fits = []; // for each panel: its tables' `zoom`, its `width` and its scenes' width `scene`
  let [occasion, firstText, isWrapped, most] = ["", "", false, Infinity];
  let [request, isHeld] = [null, false];

  const widthOf = (element) => element.getBoundingClientRect().width;
  const heightOf = (elements) => elements.reduce((sum, e) => sum + e.getBoundingClientRect().height, 0);
  const scenesOf = (panel) => [...panel.querySelectorAll("[data-scene]")];
  const leastOf = (panel) => LEAST_SCENE * Math.max(0, ...scenesOf(panel).map((s) => s.viewBox.baseVal.width));
  const excessWidth = (panel) => panel.scrollWidth - panel.clientWidth;
  const hasBegun = (panel) => panel.parentNode.textContent !== firstText;

  function apply() {
    const row = `[data-fit="${name}"] .lpviz-panels`;
    const rules = fits.map(({ zoom, width, scene, isAlone, scrolls }, k) => {
      const panel = `${row}>.lpviz-panel:nth-child(${k + 1})`;
      return [
        `${panel}{--lpviz-zoom:${zoom}}`,
        width && `${panel}{flex:0 1 ${width}px!important}`,
        scene && `${panel} [data-scene]{width:min(100%,${scene}px)!important}`,
        isAlone && `${panel}{min-width:100%}`,
        scrolls && `${panel}{max-height:${most}px;overflow-y:auto;scrollbar-width:thin}${panel}>div,${panel}>svg{flex:none}`,
      ];
    });
    const text = [...rules.flat(), !isWrapped && `${row}{flex-wrap:nowrap}`].filter(Boolean).join("");
    if (text !== sheet.textContent) sheet.textContent = text;
    if (!sheet.parentNode) root.after(sheet);
  }

  // Wide tables get a little smaller, then take width from the pictures, and last a row of their own.
  function widen(panels, k) {
    const [panel, own] = [panels[k], fits[k]];
    const zoom = (own.zoom * (panel.clientWidth - 4)) / panel.scrollWidth;
    const isAcross = widthOf(panel) >= widthOf(panel.parentNode) - 1;
    if (zoom >= (isAcross || hasBegun(panel) ? SMALLEST : SMALL)) return void (own.zoom = zoom);
    if (own.zoom > SMALL) return void (own.zoom = SMALL);
    if (isAcross) return void (own.zoom = SMALLEST);
    const others = [...panels.keys()].filter((j) => j !== k && scenesOf(panels[j]).length);
    const spare = (j) => Math.max(widthOf(panels[j]) - leastOf(panels[j]), 0);
    const share = (excessWidth(panel) + 4) / others.reduce((sum, j) => sum + spare(j), 0);
    if (!isWrapped && share <= 1 && !scenesOf(panel).length) {
      if (isHeld) return; // not under a hand that is dragging
      for (const j of others) fits[j].width = widthOf(panels[j]) - share * spare(j);
    } else if (zoom >= SMALLEST) {
      own.zoom = zoom;
    } else {
      // The pictures keep their size, although there is now room for them to grow.
      for (const j of others) fits[j].width = widthOf(panels[j]);
      if (!isWrapped) own.zoom = 1;
      [own.isAlone, isWrapped] = [true, true];
    }
  }

  // Tall tables get a little smaller, and pictures too. What is still too tall scrolls.
  function shorten(panel, own) {
    const [scenes, tables] = [scenesOf(panel), [...panel.querySelectorAll("table")]];
    const scene = Math.max(0, ...scenes.map(widthOf));
    const least = leastOf(panel) * (tables.length ? 1 : 0.75);
    const zooms = tables.length && own.zoom > SMALL;
    const shrinks = scene > least + 1 && !(zooms && hasBegun(panel));
    const yielding = heightOf([...(zooms ? tables : []), ...(shrinks ? scenes : [])]);
    const factor = 1 - (panel.offsetHeight - most + 1) / yielding;
    if (zooms) own.zoom = Math.max(own.zoom * factor, SMALL);
    if (shrinks) own.scene = Math.max(scene * factor, least);
    if (shrinks && !tables.length) own.width = own.scene;
    if (!zooms && !shrinks) own.scrolls = true;
  }

  function fit() {
    request = null;
    const row = root.querySelector(".lpviz-panels");
    if (!row?.offsetWidth) return;
    const panels = [...row.children];
    for (const table of row.querySelectorAll("table")) if (!watched.has(table)) watched.add(table), sizes.observe(table);
    const now = `${row.offsetWidth} ${panels.map((panel) => scenesOf(panel).length > 0)}`;
    if (now !== occasion) {
      [occasion, firstText, isWrapped, most] = [now, row.textContent, row.offsetWidth < WIDE, Infinity];
      fits = panels.map(() => ({ zoom: 1 }));
      apply();
    }
    if (!isWrapped) most = Math.max(Math.min(most, Math.floor(room())), 200);
    for (let tries = 0, before = ""; tries < 12 && before !== (before = JSON.stringify(fits)); tries++) {
      apply();
      const tall = panels.findIndex((panel) => panel.offsetHeight > most);
      const wide = panels.findIndex((panel) => excessWidth(panel) > 1);
      if (tall >= 0) shorten(panels[tall], fits[tall]);
      else if (wide >= 0) widen(panels, wide);
    }
    apply();
  }

  const refit = () => void (request ??= requestAnimationFrame(fit));
  // A font that comes late changes a table's width with no paint.
  const [sizes, watched] = [new ResizeObserver(refit), new WeakSet()];
  for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
    const note = () => {
      isHeld = type === "pointerdown";
      if (!isHeld) refit();
    };
    root.parentNode.addEventListener(type, note, true);
  }
  return refit;
}
