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

// By name, in order, and still escaped.
function attributesOf(part) {
  if (part.attributes) return part.attributes;
  const [found, ATTRIBUTE] = [{}, / ([\w-]+)(?:="([^"]*)")?/g];
  for (let match; (match = ATTRIBUTE.exec(part.opening)); ) found[match[1]] = match[2] ?? "";
  return (part.attributes = found);
}

const ENTITIES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'", "&nbsp;": "\u00a0" };
const decoded = (text) => (text.includes("&") ? text.replace(/&[^;]+;/g, (code) => ENTITIES[code]) : text);

// Gives a part, and each part of it, a new `node`.
function create(part, namespace) {
  if (!part.tag) return (part.node = document.createTextNode(decoded(part.html)));
  if (part.tag === "svg") namespace = "http://www.w3.org/2000/svg";
  const [node, attributes] = [document.createElementNS(namespace, part.tag), attributesOf(part)];
  for (const name in attributes) node.setAttribute(name, decoded(attributes[name]));
  for (const child of part.children) node.appendChild(create(child, namespace));
  return (part.node = node);
}

// Call the result with the outline of each frame. It gives the nodes that the frame has no use for,
// which are still in place. They must go before the next call, as must anything added to the stage.
function patcher(stage) {
  let [shown, spare, focused] = [null, null, null];

  // Attributes end in the frame's own order, unless that would cost the focus.
  function patchAttributes(node, olds, news) {
    const [names, removed] = [Object.keys(news), []];
    let kept = 0;
    for (const name in olds) {
      if (name === names[kept]) kept++;
      else if (node !== focused || !(name in news)) node.removeAttribute(name), removed.push(name);
    }
    for (const name of names) {
      if (olds[name] !== news[name] || removed.includes(name)) node.setAttribute(name, decoded(news[name]));
    }
  }

  function patchPart(old, fresh) {
    const node = (fresh.node = old.node);
    if (old.html === fresh.html) return void (fresh.children = old.children);
    if (!fresh.tag) return void (node.nodeValue = decoded(fresh.html));
    if (old.opening !== fresh.opening) patchAttributes(node, attributesOf(old), attributesOf(fresh));
    patchChildren(node, old.children, fresh.children);
  }

  const isLike = (old, fresh) => old && old.tag === fresh.tag && old.name === fresh.name;

  // Each new part takes over the old one of its name, else one that is the same, else the next like it.
  function matches(olds, news) {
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
    if (olds.length === news.length && news.every((part, k) => isLike(olds[k], part))) {
      return news.forEach((fresh, k) => patchPart(olds[k], fresh));
    }
    const found = matches(olds, news);
    const lasting = new Set(found);
    olds.forEach((old, k) => lasting.has(k) || spare.add(old.node));
    let next = parent.firstChild;
    news.forEach((fresh, k) => {
      const old = olds[found[k]];
      while (spare.has(next)) next = next.nextSibling;
      if (!old) return parent.insertBefore(create(fresh, parent.namespaceURI), next);
      // To move an element would take its focus, so the others go round it.
      if (old.node === next || old.node.contains(focused)) next = old.node.nextSibling;
      else parent.insertBefore(old.node, next);
      patchPart(old, fresh);
    });
  }

  return (outline) => {
    if (!shown) stage.replaceChildren();
    [spare, focused] = [new Set(), document.activeElement];
    patchChildren(stage, shown?.children ?? [], outline.children);
    shown = outline;
    return spare;
  };
}
