// Fits the panels to the width of the page and, if they stand side by side, to the height that
// `room()` gives. Room once taken stays until the width changes, so the layout holds still.
// Call the result after each paint.
function tableFitter(root, room = () => Infinity) {
  const SMALLEST = 0.8; // the zoom of a table
  const LEAST_SCENE = 0.6; // the share of its width that a picture keeps
  const WIDE = 660; // pixels of panels in a figure of 700
  // The rules live outside the frame, so that no paint undoes them.
  const sheet = document.createElement("style");
  const name = (root.dataset.fit = Math.random().toString(36).slice(2));
  let fits = []; // for each panel: its tables' `zoom`, its `width` and its scenes' `scene`
  let isWrapped = false;
  let fitted = "";
  let [most, request] = [Infinity, null];

  const widthOf = (element) => element.getBoundingClientRect().width;
  const scenesOf = (panel) => [...panel.querySelectorAll("[data-scene]")];
  const heightOf = (elements) => elements.reduce((sum, e) => sum + e.getBoundingClientRect().height, 0);
  const excessWidth = (panel) => panel.scrollWidth - panel.clientWidth;

  function apply() {
    const row = `[data-fit="${name}"] .lpviz-panels`;
    const rules = fits.map(({ zoom, width, scene, isAlone, scrolls }, k) => {
      const panel = `${row}>:nth-child(${k + 1})`;
      return [
        `${panel}{--lpviz-zoom:${zoom}}`,
        width && `${panel}{flex:0 1 ${width}px!important}`,
        scene && `${panel} [data-scene]{width:min(100%,${scene}px)!important}`,
        isAlone && `${panel}{min-width:100%}`,
        scrolls && `${panel}{max-height:${most}px;overflow-y:auto;scrollbar-width:thin}${panel}>*{flex:none}`,
      ];
    });
    if (fits.length && !isWrapped) rules.push(`${row}{flex-wrap:nowrap}`);
    const text = rules.flat().filter(Boolean).join("");
    if (text !== sheet.textContent) sheet.textContent = text;
    if (!sheet.parentNode) root.after(sheet);
  }

  // Wide tables get a little smaller, then take width from the pictures, and last a row of their own.
  function widen(panels, k) {
    const [panel, own] = [panels[k], fits[k]];
    const zoom = (own.zoom * (panel.clientWidth - 4)) / panel.scrollWidth;
    if (own.zoom > SMALLEST) return void (own.zoom = Math.max(zoom, SMALLEST));
    const others = [...panels.keys()].filter((j) => j !== k && scenesOf(panels[j]).length);
    const spare = (j) => Math.max(widthOf(panels[j]) - LEAST_SCENE * fits[j].natural, 0);
    const share = (excessWidth(panel) + 4) / others.reduce((sum, j) => sum + spare(j), 0);
    if (!isWrapped && share <= 1) {
      for (const j of others) fits[j].width = widthOf(panels[j]) - share * spare(j);
      if (scenesOf(panel).length) own.width = panel.scrollWidth + 4;
    } else if (isWrapped || most === Infinity) {
      // The pictures keep their size, although there is now room for them to grow.
      if (widthOf(panel) >= widthOf(panel.parentNode) - 1) return;
      for (const j of others) fits[j].width = widthOf(panels[j]);
      Object.assign(own, { zoom: 1, isAlone: (isWrapped = true) });
    }
  }

  function shorten(panel, own) {
    const [scenes, tables] = [scenesOf(panel), [...panel.querySelectorAll("table")]];
    const excess = panel.scrollHeight - most + 1;
    const scene = Math.max(0, ...scenes.map(widthOf));
    const least = LEAST_SCENE * own.natural;
    if (tables.length && own.zoom > SMALLEST) {
      own.zoom = Math.max(own.zoom * (1 - excess / heightOf([...tables, ...scenes])), SMALLEST);
      if (scene) own.scene = Math.max(scene * (1 - excess / heightOf([...tables, ...scenes])), least);
    } else if (scene > least + 1 || (scene && !tables.length)) {
      own.scene = Math.max(scene * (1 - excess / heightOf(scenes)), least / 2, tables.length && least);
    } else {
      own.scrolls = true;
    }
    if (scene && !tables.length) own.width = own.scene;
  }

  function fit() {
    request = null;
    const row = root.querySelector(".lpviz-panels");
    if (!row?.offsetWidth) return;
    const panels = [...row.children];
    const occasion = `${row.offsetWidth} ${panels.map((panel) => scenesOf(panel).length > 0)}`;
    if (occasion !== fitted) {
      [fitted, most, isWrapped] = [occasion, Infinity, row.offsetWidth < WIDE];
      fits = panels.map(() => ({ zoom: 1 }));
      apply();
      panels.forEach((panel, k) => (fits[k].natural = widthOf(panel)));
    }
    if (!isWrapped) most = Math.max(Math.min(most, Math.floor(room() ?? Infinity)), 200);
    for (let tries = 0; tries < 6; tries++) {
      const before = JSON.stringify(fits);
      const tall = panels.filter((panel) => panel.offsetHeight > most);
      for (const panel of tall) shorten(panel, fits[panels.indexOf(panel)]);
      if (!tall.length) panels.forEach((panel, k) => excessWidth(panel) > 1 && widen(panels, k));
      apply();
      if (JSON.stringify(fits) === before) break;
    }
  }

  return () => void (request ??= requestAnimationFrame(fit));
}
