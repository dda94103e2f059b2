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

// Makes the stage, just patched to the outline `after`, ready to show the way to it from `before`.
// It reads only the outlines, which is far quicker than asking the page, and takes from the `spare`
// nodes those that are to fade. Gives the `moves`, each a function of the share. The stage is exact
// again once the `ghosts` are removed and the `undoings` done.
function planMotion(before, after, spare) {
  const LOOKS = / (?:class|style|fill|stroke)="[^"]*"/g;
  const PLACES = / (?:d|x|y|transform|font-size)="[^"]*"/g;
  const REACH = /<path class="lpviz-reach[^>]*>/g; // unseen, so it need not move
  const HOOKS = /^(data-(?!link|row)|aria-|role$|tabindex$)/;
  const [moves, undoings, ghosts] = [[], [], []];

  // A value of undefined is no attribute.
  function mover(piece, name, valueAt) {
    const own = attributesOf(piece)[name];
    let now = own;
    const set = (value) => {
      if (value === now) return;
      if ((now = value) === undefined) piece.node.removeAttribute(name);
      else piece.node.setAttribute(name, value);
    };
    undoings.push(() => set(own));
    return (t) => set(valueAt(t));
  }

  const numbers = (text) => text.match(/-?[\d.]+/g)?.map(Number) ?? [];
  const kindOf = (part) => attributesOf(part).class?.split(" ", 1)[0];
  const pathsOf = (piece) =>
    [piece, ...piece.children].filter((part) => part.tag === "path" && !kindOf(part).startsWith("lpviz-reach"));
  const textOf = (piece) => [piece, piece.children.at(-1)].find((part) => part?.tag === "text");
  const wordsOf = (part) => (part.tag ? part.children.map(wordsOf).join("") : part.html);
  const isPolyline = (path) => /^M[-\d. MZ]+$/.test(attributesOf(path).d);
  const described = (piece, pattern) => String(piece.html.replace(REACH, "").match(pattern));
  const read = (piece, name) => attributesOf(piece)[name] ?? attributesOf(textOf(piece) ?? piece)[name];
  const identity = (piece) =>
    / data-key="[^"]*"/.exec(piece.html)?.[0] ?? piece.html.replace(/ (data-tip|aria-label)="[^"]*"/g, "");
  const isHead = (piece) => piece && kindOf(piece) === "lpviz-solid";
  const reversed = (move) => (t) => move(1 - t);

  function anchor(piece) {
    const [own, text] = [attributesOf(piece), textOf(piece)];
    if (text && read(text, "x")) return ["x", "y"].map((name) => Number(read(text, name)));
    const place = own["data-at"] ?? own.transform;
    return place && numbers(place);
  }

  function outlines(path) {
    return attributesOf(path).d.split("M").slice(1).map((run) => {
      const [flat, points] = [numbers(run), []];
      for (let k = 0; k < flat.length; k += 2) points.push([flat[k], flat[k + 1]]);
      return points;
    });
  }

  function transformer(piece, transform) {
    const own = attributesOf(piece).transform ?? "";
    return mover(piece, "transform", (t) => `${transform(t)} ${own}`);
  }

  function morpher(path, starts, isArrow) {
    const end = attributesOf(path).d.endsWith("Z") ? "Z" : "";
    const runs = outlines(path).map((run, k) => morphOutline(starts[k] ?? [run[0]], run, end, isArrow));
    const written = (points) => `M${points.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join(" ")}`;
    return mover(path, "d", (t) => runs.map((run) => written(run(t)) + end).join(""));
  }

  // Fades a piece in while it makes these moves. Words are gone early and come late, so that none is
  // read beside a point that it is not true of, and meanwhile they cost no layout.
  function fader(piece, way = []) {
    const text = textOf(piece);
    const strength = (t) => (text ? Math.max(0, 4 * t - 3) : t);
    const all = [mover(piece, "opacity", (t) => strength(t).toFixed(3)), ...way];
    const hide = text && mover(text, "display", (t) => (strength(t) ? undefined : "none"));
    return (t) => {
      hide?.(t);
      if (!text || strength(t)) for (const move of all) move(t);
    };
  }

  // These give the moves that bring a piece to where it is: from nowhere, or from another's place.
  function entrance(piece) {
    if (!read(piece, "data-from")) return [fader(piece)];
    const [[x, y], paths] = [numbers(read(piece, "data-from")), pathsOf(piece)];
    if (!anchor(piece) && paths.every(isPolyline)) {
      return paths.map((path) => morpher(path, outlines(path).map(() => [[x, y]]), true));
    }
    const growth = transformer(piece, (t) => `matrix(${t} 0 0 ${t} ${(1 - t) * x} ${(1 - t) * y})`);
    return textOf(piece) ? [fader(piece, [growth])] : [growth];
  }

  function journey(piece, other, isArrow) {
    if (wordsOf(piece) !== wordsOf(other)) return null;
    if (described(piece, PLACES) === described(other, PLACES)) return [];
    const [here, there] = [anchor(piece), anchor(other)];
    if (here && there) {
      const [dx, dy] = [there[0] - here[0], there[1] - here[1]];
      return [transformer(piece, (t) => `translate(${(1 - t) * dx} ${(1 - t) * dy})`)];
    }
    const [paths, others] = [pathsOf(piece), pathsOf(other)];
    if (here || there || ![...paths, ...others].every(isPolyline)) return null;
    return paths.map((path) => {
      const k = others.findIndex((candidate) => kindOf(candidate) === kindOf(path));
      return k < 0 ? fader(path) : morpher(path, outlines(others.splice(k, 1)[0]), isArrow);
    });
  }

  // What is left of the frame before can be seen, but not found, focused or read out.
  function haunt(old, layer, next) {
    const ghost = old.node?.parentNode === layer.node && spare.delete(old.node) ? old : outlineOf(old.html).children[0];
    if (!ghost.node) layer.node.insertBefore(create(ghost, layer.node.namespaceURI), next);
    for (const part of [ghost, ...ghost.children]) {
      if (part.tag) for (const name in attributesOf(part)) if (HOOKS.test(name)) part.node.removeAttribute(name);
    }
    ghost.node.setAttribute("aria-hidden", "true");
    ghosts.push(ghost.node);
    return ghost;
  }

  function planLayer(layer, oldLayer) {
    const [news, olds] = [layer, oldLayer].map(({ children }) => children.filter(({ tag }) => tag !== "svg"));
    let same = 0;
    while (same < olds.length && olds[same].html === news[same]?.html) same++;
    const waiting = new Map();
    for (let k = same; k < news.length; k++) {
      const name = identity(news[k]);
      waiting.get(name)?.push(k) ?? waiting.set(name, [k]);
    }
    let last = news[same - 1];
    for (let j = same; j < olds.length; j++) {
      const k = waiting.get(identity(olds[j]))?.shift();
      const [old, piece] = [olds[j], news[k]];
      if (piece?.html === old.html) {
        last = piece;
        continue;
      }
      const isArrow = piece && [old, olds[j + 1], piece, news[k + 1]].some(isHead);
      const way = piece && journey(piece, old, isArrow);
      if (way && (textOf(old) || described(old, LOOKS) === described(piece, LOOKS))) {
        moves.push(...way);
        last = piece;
        continue;
      }
      const ghost = haunt(old, layer, piece?.node ?? (last ? last.node.nextSibling : layer.node.firstChild));
      const exit = piece ? [fader(ghost, (way && journey(ghost, piece, isArrow)) ?? [])] : entrance(ghost);
      moves.push(...exit.map(reversed));
      if (piece) moves.push(fader(piece, way ?? []));
      last = piece ?? ghost;
    }
    for (const places of waiting.values()) for (const k of places) moves.push(...entrance(news[k]));
  }

  // The parts whose opening tag has this mark, by the value of an attribute.
  function search(part, mark, name, found = new Map()) {
    if (part.opening?.includes(mark)) return found.set(attributesOf(part)[name], part);
    for (const child of part.children) if (child.tag && child.html.includes(mark)) search(child, mark, name, found);
    return found;
  }

  function forPairs(mark, name, act) {
    const olds = search(before, mark, name);
    for (const [key, part] of search(after, mark, name)) {
      if (olds.has(key) && olds.get(key).html !== part.html) act(part, olds.get(key));
    }
  }

  forPairs(' data-scene="', "data-scene", (...scenes) => {
    const [layers, olds] = scenes.map((svg) => [svg, ...svg.children.filter(({ tag }) => tag === "svg")]);
    layers.forEach((layer, k) => olds[k] && planLayer(layer, olds[k]));
  });
  forPairs(' class="lpviz-meter"', "data-key", (...meters) => {
    const [to, from] = meters.map(({ children }) => numbers(attributesOf(children[0]).style)[0]);
    moves.push(mover(meters[0].children[0], "style", (t) => `width:${from + t * (to - from)}%`));
  });
  return { moves, undoings, ghosts };
}

function projector(stage) {
  const patch = patcher(stage);
  let shown = null; // an outline, with its `html`
  let motion = null;

  // Gives the spare nodes.
  function project(html) {
    motion?.ghosts.forEach((node) => node.remove());
    motion?.undoings.reverse().forEach((undo) => undo());
    motion = null;
    if (html === shown?.html) return new Set();
    return patch((shown = Object.assign(outlineOf(html), { html })));
  }

  function blend(from, to, share) {
    if (motion?.from !== from || motion.to !== to) {
      const before = from === shown?.html ? shown : outlineOf(from);
      const spare = project(to);
      motion = { from, to, ...planMotion(before, shown, spare) };
      spare.forEach((node) => node.remove());
    }
    for (const move of motion.moves) move(Math.min(Math.max(share, 0), 1));
  }

  return { show: (html) => project(html).forEach((node) => node.remove()), blend };
}
