// Keeps wide tables in sight: a little smaller if that is enough, else on a row of their own.
// Room once given stays until the page's width changes, so the layout holds still.
function tableFitter(root) {
  const SMALLEST = 0.8;
  let styles = []; // for each panel
  let fittedWidth = 0;
  let request = null;

  const panelsOf = (row) => [...row.children];
  const rows = () => root.querySelectorAll(".lpviz-panels");
  const eachStyle = (act) => {
    if (!styles.length) return;
    for (const row of rows()) {
      panelsOf(row).forEach((panel, k) => {
        for (const [name, value] of Object.entries(styles[k] ?? {})) act(panel, name, value);
      });
    }
  };
  const apply = () => eachStyle((panel, name, value) => panel.style.setProperty(name, value));

  function makeRoom(panels, k) {
    const [panel, own] = [panels[k], (styles[k] ??= {})];
    const zoom = ((own["--lpviz-zoom"] ?? 1) * (panel.clientWidth - 4)) / panel.scrollWidth;
    if (zoom >= SMALLEST || panel.offsetWidth >= fittedWidth - 1) {
      own["--lpviz-zoom"] = Math.max(zoom, SMALLEST);
      return;
    }
    // The pictures keep their size, although there is now room for them to grow.
    panels.forEach((other, j) => {
      (styles[j] ??= {})["--lpviz-held"] ??= `${other.getBoundingClientRect().width}px`;
    });
    Object.assign(own, { "--lpviz-zoom": 1, "--lpviz-least": "100%" });
  }

  function fit() {
    request = null;
    const row = [...rows()].find((candidate) => candidate.offsetWidth);
    if (!row) return;
    if (row.offsetWidth !== fittedWidth) {
      eachStyle((panel, name) => panel.style.removeProperty(name));
      [styles, fittedWidth] = [[], row.offsetWidth];
    }
    const panels = panelsOf(row);
    panels.forEach((panel, k) => {
      for (let tries = 0; tries < 3 && panel.scrollWidth > panel.clientWidth + 1; tries++) {
        makeRoom(panels, k);
        apply();
      }
    });
  }

  return () => {
    apply();
    request ??= requestAnimationFrame(fit);
  };
}

