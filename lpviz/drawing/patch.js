// Brings a stage to a new frame by changing only what differs. What is left alone need not be styled
// and laid out again, and a named element stays the same element, so it keeps the focus and the pointer.

// The parts of a frame. Frames are our own markup, with every text escaped and every tag closed, so
// comparing two as strings is safe, and far quicker than having the browser parse each one.
function outlineOf(html) {
  const NAME = / (data-(?:handle|number|click|key)="[^"]*")/;
  const top = { children: [] };
  const open = [top];
  let at = 0;
  for (const piece of html.match(/<[^>"]*(?:"[^"]*"[^>"]*)*>|[^<]+/g) ?? []) {
    const [{ children }, stop] = [open.at(-1), at + piece.length];
    if (piece[0] !== "<") {
      children.push({ html: piece });
    } else if (piece[1] === "/") {
      const part = open.pop();
      part.html = html.slice(part.start, stop);
    } else {
      const tag = piece.slice(1, piece.search(/[ />]/));
      const part = { tag, opening: piece, html: piece, name: NAME.exec(piece)?.[1], start: at, children: [] };
      children.push(part);
      if (!piece.endsWith("/>")) open.push(part);
    }
    at = stop;
  }
  return top;
}

// Call the result with the outline of each frame. Nothing else may add to the stage or take from it.
function patcher(stage) {
  const SVG = "http://www.w3.org/2000/svg";
  const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'", "&nbsp;": "\u00a0" };
  const decoded = (text) => (text.includes("&") ? text.replace(/&[^;]+;/g, (code) => ENTITIES[code]) : text);
  const attributesOf = ({ opening }) =>
    Array.from(opening.matchAll(/ ([\w-]+)(?:="([^"]*)")?/g), ([, name, value = ""]) => [name, value]);

  function create(part, parent) {
    if (!part.tag) return (part.node = document.createTextNode(decoded(part.html)));
    const node = document.createElementNS(part.tag === "svg" ? SVG : parent.namespaceURI, part.tag);
    for (const [name, value] of attributesOf(part)) node.setAttribute(name, decoded(value));
    for (const child of part.children) node.appendChild(create(child, node));
    return (part.node = node);
  }

  // Attributes end in the frame's own order, unless that would cost the focus.
  function patchAttributes(node, olds, news) {
    let kept = 0;
    const values = new Map();
    for (const [name, value] of olds) {
      const isNext = name === news[kept]?.[0];
      if (isNext || (node === document.activeElement && news.some(([own]) => own === name))) values.set(name, value);
      else node.removeAttribute(name);
      kept += isNext;
    }
    for (const [name, value] of news) if (values.get(name) !== value) node.setAttribute(name, decoded(value));
  }

  function patchPart(old, fresh) {
    const node = (fresh.node = old.node);
    if (old.html === fresh.html) return void (fresh.children = old.children);
    if (!fresh.tag) return void (node.nodeValue = decoded(fresh.html));
    if (old.opening !== fresh.opening) patchAttributes(node, attributesOf(old), attributesOf(fresh));
    patchChildren(node, old.children, fresh.children);
  }

  // Each new part takes over the old one of its name, else one that is the same, else the next like it.
  function matches(olds, news) {
    const isLike = (old, fresh) => old && old.tag === fresh.tag && old.name === fresh.name;
    if (olds.length === news.length && news.every((part, k) => isLike(olds[k], part))) return [...news.keys()];
    const waiting = new Map();
    const identity = (part) => (part.name ? part.tag + part.name : part.html);
    olds.forEach((part, k) => waiting.get(identity(part))?.push(k) ?? waiting.set(identity(part), [k]));
    // Text and bare signs recur, and to match them across a row would only shuffle it.
    const found = news.map((part) => (part.name || part.html.length > 80 ? waiting.get(identity(part))?.shift() : undefined));
    const taken = new Set(found);
    let next = 0;
    news.forEach((part, k) => {
      while (taken.has(next) && found[k] === undefined) next++;
      if (found[k] === undefined && isLike(olds[next], part)) taken.add((found[k] = next));
      if (found[k] !== undefined) next = found[k] + 1;
    });
    return found;
  }

  function patchChildren(parent, olds, news) {
    const found = matches(olds, news);
    const lasting = new Set(found);
    olds.forEach((old, k) => lasting.has(k) || old.node.remove());
    let next = parent.firstChild;
    news.forEach((fresh, k) => {
      const old = olds[found[k]];
      if (!old) return parent.insertBefore(create(fresh, parent), next);
      // To move an element would take its focus, so the others go round it.
      if (old.node === next || old.node.contains(document.activeElement)) next = old.node.nextSibling;
      else parent.insertBefore(old.node, next);
      patchPart(old, fresh);
    });
  }

  let shown = null;
  return (outline) => {
    if (!shown) stage.replaceChildren();
    patchChildren(stage, shown?.children ?? [], outline.children);
    shown = outline;
  };
}
