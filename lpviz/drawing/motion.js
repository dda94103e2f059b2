// Paints exact frames, and the way between two of them. All it knows of a shape is its pixels.

// From two outlines, a function that gives the points of the outline a share of the way between.
const morphOutline = (() => {
  const mix = ([x, y], [u, v], t) => [x + t * (u - x), y + t * (v - y)];
  const gap = (p, q) => (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2;
  const isSame = (p, q) => gap(p, q) < 0.05;
  const cost = (a, b) => a.reduce((sum, p, k) => sum + gap(p, b[k]), 0);
  const least = (items, size) => items.map((item) => [size(item), item]).sort((p, q) => p[0] - q[0])[0][1];
  const turned = (ring, k) => [...ring.slice(k), ...ring.slice(0, k)];
  const pairwise = (a, b) => (t) => a.map((p, k) => mix(p, b[k], t));
  const along = (line, s) => mix(line[Math.floor(s)], line[Math.ceil(s)], s % 1);

  function clockwise(ring) {
    const area = turned(ring, 1).reduce((sum, [x, y], k) => sum + ring[k][0] * y - ring[k][1] * x, 0);
    return area < 0 ? [...ring].reverse() : ring;
  }

  // Corners that face the same way are paired, so each side moves parallel to itself.
  function sweep(...rings) {
    const tilted = ([x, y]) => [0.92 * x + 0.39 * y, 0.92 * y - 0.39 * x]; // no side is level
    const [a, b] = rings.map((ring) => {
      const corners = ring.filter((p, k) => !k || !isSame(p, ring[k - 1]));
      return turned(corners, corners.indexOf(least(corners, (p) => tilted(p)[1])));
    });
    const heading = (ring, k) => {
      if (k === ring.length) return Infinity;
      const [[x, y], [u, v]] = [ring[k], ring[(k + 1) % ring.length]].map(tilted);
      return (Math.atan2(v - y, u - x) + 2 * Math.PI) % (2 * Math.PI);
    };
    const [from, to] = [[], []];
    for (let i = 0, j = 0; i < a.length || j < b.length; heading(a, i) < heading(b, j) ? i++ : j++) {
      from.push(a[i % a.length]);
      to.push(b[j % b.length]);
    }
    return pairwise(from, to);
  }

  function ring(a, b) {
    [a, b] = [clockwise(a), clockwise(b)];
    if (a.length !== b.length || a.some((p) => b.some((q) => isSame(p, q)))) return sweep(a, b);
    return pairwise(a, turned(b, least([...b.keys()], (k) => cost(a, turned(b, k)))));
  }

  // A path that goes on where the other ends: its head, and its tail, travel along it.
  function crawl(a, b) {
    const start = a.findIndex(
      (_, k) => a.length - k <= b.length && a.every((p, j) => j < k || isSame(p, b[j - k])),
    );
    if (start < 0) return null;
    const whole = [...a.slice(0, start), ...b];
    return (t) => {
      const [tail, head] = [t * start, a.length - 1 + t * (whole.length - a.length)];
      const between = whole.slice(Math.floor(tail) + 1, Math.ceil(head));
      return [along(whole, tail), ...between, along(whole, head)];
    };
  }

  function stretch(a, b) {
    const shares = (line) => line.map((_, k) => k / (line.length - 1 || 1));
    const all = [...new Set([...shares(a), ...shares(b)])].sort((s, t) => s - t);
    return [a, b].map((line) => all.map((share) => along(line, share * (line.length - 1))));
  }

  return (a, b, isClosed, isArrow) => {
    if (isArrow) return pairwise(...stretch(a, b));
    if (isClosed) return ring(a, b);
    const [forward, backward] = [crawl(a, b), crawl(b, a)];
    if (forward || backward) return forward ?? ((t) => backward(1 - t));
    const ways = [stretch(a, b), stretch(a, [...b].reverse())];
    return pairwise(...least(ways, (pair) => cost(...pair)));
  };
})();

// Makes the stage, which shows one frame, ready to show the way to it from the frame `before`.
// Gives the `moves`, each a function of the share, and the `undoings` that leave it exact again.
function planMotion(stage, before) {
  const LOOKS = ["class", "style", "fill", "stroke"];
  const PLACES = ["d", "x", "y", "transform", "font-size"];
  const HOOKS = /^(data-(?!link|row)|aria-|role$|tabindex$)/;
  const [moves, undoings] = [[], []];

  function mover(piece, name, valueAt) {
    const own = piece.getAttribute(name);
    undoings.push(() => (own === null ? piece.removeAttribute(name) : piece.setAttribute(name, own)));
    return (t) => piece.setAttribute(name, valueAt(t));
  }

  const numbers = (text) => text.match(/-?[\d.]+/g)?.map(Number) ?? [];
  const withParts = (piece) => (piece.firstElementChild ? [piece, ...piece.querySelectorAll("*")] : [piece]);
  const pathsOf = (piece) => withParts(piece).filter((part) => part.tagName === "path");
  const textOf = (piece) => [piece, piece.lastChild].find((part) => part?.tagName === "text");
  const isPolyline = (path) => /^M[-\d. MZ]+$/.test(path.getAttribute("d"));
  const described = (piece, names) =>
    withParts(piece)
      .filter((part) => !part.matches("[class*=lpviz-reach]"))
      .flatMap((part) => names.map((name) => part.getAttribute(name)).filter(Boolean))
      .join() + piece.textContent;
  const dataOf = (piece) => (textOf(piece) ?? piece).dataset; // a number to drag is wrapped
  const identity = (piece) => dataOf(piece).key ?? piece.outerHTML.replace(/ (data-tip|aria-label)="[^"]*"/g, "");
  const isHead = (piece) => piece?.matches(".lpviz-solid");
  const reversed = (move) => (t) => move(1 - t);

  function anchor(piece) {
    if (piece.dataset.at) return numbers(piece.dataset.at);
    const text = textOf(piece);
    return text && ["x", "y"].map((name) => Number(text.getAttribute(name)));
  }

  function outlines(path) {
    return path.getAttribute("d").split("M").slice(1).map((run) => {
      const flat = numbers(run);
      return flat.flatMap((x, k) => (k % 2 ? [] : [[x, flat[k + 1]]]));
    });
  }

  function transformer(piece, transform) {
    const own = piece.getAttribute("transform") ?? "";
    return mover(piece, "transform", (t) => `${transform(t)} ${own}`);
  }

  function morpher(path, starts, isArrow) {
    const end = path.getAttribute("d").endsWith("Z") ? "Z" : "";
    const runs = outlines(path).map((run, k) => morphOutline(starts[k] ?? [run[0]], run, end, isArrow));
    const written = (points) => `M${points.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join(" ")}`;
    return mover(path, "d", (t) => runs.map((run) => written(run(t)) + end).join(""));
  }

  // Words are gone early and come late, so that none is read beside a point that it is not true of.
  function fader(piece) {
    const [own, isText] = [piece.getAttribute("opacity") ?? 1, textOf(piece)];
    const strength = (t) => (isText ? Math.max(0, 4 * t - 3) : t);
    return mover(piece, "opacity", (t) => (own * strength(t)).toFixed(3));
  }

  // These give the moves that bring a piece to where it is: from nowhere, or from another's place.
  function entrance(piece) {
    if (!dataOf(piece).from) return [fader(piece)];
    const [[x, y], paths] = [numbers(dataOf(piece).from), pathsOf(piece)];
    if (!anchor(piece) && paths.every(isPolyline)) {
      return paths.map((path) => morpher(path, outlines(path).map(() => [[x, y]]), true));
    }
    const growth = transformer(piece, (t) => `matrix(${t} 0 0 ${t} ${(1 - t) * x} ${(1 - t) * y})`);
    return textOf(piece) ? [growth, fader(piece)] : [growth];
  }

  function journey(piece, other) {
    if (described(piece, PLACES) === described(other, PLACES)) return [];
    if (piece.textContent !== other.textContent) return null;
    const [here, there] = [anchor(piece), anchor(other)];
    if (here && there) {
      const [dx, dy] = [there[0] - here[0], there[1] - here[1]];
      return [transformer(piece, (t) => `translate(${(1 - t) * dx} ${(1 - t) * dy})`)];
    }
    const [paths, others] = [pathsOf(piece), pathsOf(other)];
    if (here || there || ![...paths, ...others].every(isPolyline)) return null;
    const isArrow = [piece, other].some((part) => isHead(part) || isHead(part.nextElementSibling));
    return paths.map((path) => {
      const k = others.findIndex((candidate) => candidate.classList[0] === path.classList[0]);
      return k < 0 ? fader(path) : morpher(path, outlines(others.splice(k, 1)[0]), isArrow);
    });
  }

  // What is left of the frame before can be seen, but not found, focused or read out.
  function haunt(old) {
    for (const part of withParts(old)) {
      for (const name of part.getAttributeNames()) if (HOOKS.test(name)) part.removeAttribute(name);
    }
    old.setAttribute("aria-hidden", "true");
    undoings.push(() => old.remove());
    return old;
  }

  function planLayer(layer, oldLayer) {
    const [news, olds] = [layer, oldLayer].map(({ children }) => [...children].filter((e) => e.tagName !== "svg"));
    let same = 0;
    while (olds[same]?.isEqualNode(news[same] ?? null)) same++;
    const waiting = new Map();
    for (const piece of news.slice(same)) {
      const name = identity(piece);
      waiting.set(name, [...(waiting.get(name) ?? []), piece]);
    }
    let last = news[same - 1];
    for (const old of olds.slice(same)) {
      const piece = waiting.get(identity(old))?.shift();
      if (piece?.isEqualNode(old)) {
        last = piece;
        continue;
      }
      const way = piece && journey(piece, old);
      if (way) moves.push(...way);
      if (way && (textOf(old) || described(old, LOOKS) === described(piece, LOOKS))) {
        last = piece;
        continue;
      }
      const exit = piece ? [fader(old), ...((way && journey(old, piece)) ?? [])] : entrance(old);
      moves.push(...exit.map(reversed));
      if (piece) moves.push(fader(piece));
      layer.insertBefore(haunt(old), piece ?? (last ? last.nextSibling : layer.firstChild));
      last = piece ?? old;
    }
    for (const piece of [...waiting.values()].flat()) moves.push(...entrance(piece));
  }

  for (const scene of stage.querySelectorAll("[data-scene]")) {
    const old = before.querySelector(`[data-scene="${scene.dataset.scene}"]`);
    if (!old || old.isEqualNode(scene)) continue;
    const [layers, olds] = [scene, old].map((svg) => [svg, ...svg.querySelectorAll("svg")]);
    layers.forEach((layer, k) => olds[k] && planLayer(layer, olds[k]));
  }
  const bars = (frame) =>
    new Map([...frame.querySelectorAll(".lpviz-meter")].map((meter) => [meter.dataset.key, meter.firstChild]));
  const oldBars = bars(before);
  for (const [key, bar] of bars(stage)) {
    const [from, to] = [oldBars.get(key) ?? bar, bar].map(({ style }) => parseFloat(style.width));
    if (from !== to) moves.push(mover(bar, "style", (t) => `width:${from + t * (to - from)}%`));
  }
  return { moves, undoings };
}

function projector(stage) {
  const patch = patcher(stage);
  let motion = null;

  // Only these parts of a frame move, so only they are made again as they were.
  function movingParts(part) {
    return /data-scene=|lpviz-meter/.test(part.opening) ? part.html : (part.children ?? []).map(movingParts).join("");
  }

  function show(html) {
    motion?.undoings.reverse().forEach((undo) => undo());
    motion = null;
    patch(outlineOf(html));
  }

  function blend(from, to, share) {
    if (motion?.from !== from || motion.to !== to) {
      show(to);
      const before = Object.assign(document.createElement("template"), { innerHTML: movingParts(outlineOf(from)) });
      motion = { from, to, ...planMotion(stage, before.content) };
    }
    for (const move of motion.moves) move(Math.min(Math.max(share, 0), 1));
  }

  return { show, blend };
}
