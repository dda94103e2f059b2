// What the reader does on the stage, by pointer, finger or key, as moves along tracks or as events.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const HELD = "[data-number], g[data-handle], [data-grab]";
const TURN = "turn"; // a solid's handle

function notchWithin({ count, isRing }, notch) {
  return isRing ? ((notch % count) + count) % count : Math.min(Math.max(notch, 0), count - 1);
}

function notchAt({ size }, cell) {
  const [column, row] = cell.map((k, axis) => notchWithin({ count: size[axis] }, k));
  return row * size[0] + column;
}

// Where arrow keys lead from a notch.
function notchAfter(track, notch, [right, up]) {
  const { grid, count, keys } = track;
  if (!grid) return notchWithin(track, notch + right * keys[0] + up * keys[1]);
  const [column, row] = notch === count ? grid.home : [notch % grid.size[0], Math.floor(notch / grid.size[0])];
  return notchAt(grid, [column + right, row + up]);
}

// A drag is measured from where it began, so the page may scroll under it.
function dragging(el, screen, ahead, steps, type) {
  const SLACK = 3; // pixels that a click may slip
  const FINGER_SLACK = 8;
  const NOTCH = 7; // pixels from one value of a number to the next
  const EDGE = 0.02; // the share of a picture that a point keeps from its sides
  const { stage } = screen;
  let drag = null;
  let wasHeld = false; // the click that follows a press is not another one

  const sceneAt = (index) => marked(stage, "scene", String(index));
  const centreOf = (box) => [box.x + box.width / 2, box.y + box.height / 2];
  const sharesOf = ({ box }, [x, y]) => [(x - box.left) / box.width, (box.bottom - y) / box.height];
  const leastOf = (gaps, first = 0) => gaps.reduce((best, gap, k) => (gap < gaps[best] ? k : best), first);

  function notchFor(own, { track }) {
    if (track.grid) {
      const to = sharesOf(own, own.at).map((share) => Math.min(Math.max(share, EDGE), 1 - EDGE));
      return notchAt(track.grid, track.grid.shares.map((line, k) => leastOf(line.map((s) => Math.abs(s - to[k])))));
    }
    const [dx, dy] = own.at.map((value, k) => value - own.start[k]);
    if (own.number || !track.places.length) {
      own.isUpright ??= Math.abs(dy) > Math.abs(dx);
      const by = own.isUpright ? -dy * track.keys[1] : dx * track.keys[0];
      return notchWithin(track, (own.first ??= own.lane.now) + Math.round(by / NOTCH));
    }
    const { left, bottom, width, height } = own.box;
    const pixels = track.places.map(([u, v]) => [left + u * width, bottom - v * height]);
    // What is held keeps its distance from the pointer, so that taking hold changes nothing.
    const [x, y] = (own.anchor ??= pixels[own.lane.now]);
    return leastOf(pixels.map(([u, v]) => Math.hypot(u - x - dx, v - y - dy)), own.lane.now);
  }

  function report(own, isPress = false) {
    const [to, before] = [sharesOf(own, own.at), sharesOf(own, own.told)];
    const by = to.map((value, k) => value - before[k]);
    own.told = own.at;
    own.hasActed = true;
    ahead.send({ type: "drag", scene: own.scene, handle: own.handle, to, by, gesture: own.id, isPress });
  }

  function advance(own) {
    if (own.told === own.at) return;
    if (!own.lane?.track) return own.number || (report(own), follow());
    const notch = notchFor(own, own.lane);
    if (notch === own.lane.now) return follow();
    own.hasActed = true;
    const before = screen.shown();
    ahead.go(own.lane, notch, own.id);
    if (screen.shown() === before) follow();
  }

  // A free handle follows the pointer without waiting for Python.
  function follow() {
    const isFree = drag?.lane?.track ? drag.lane.track.grid : !drag?.lane?.waiting;
    const scene = drag?.hasMoved && isFree && sceneAt(drag.scene);
    const handle = scene && marked(scene, "handle", drag.handle);
    if (handle?.tagName !== "g") return;
    handle.removeAttribute("transform");
    const [x, y] = centreOf(handle.getBoundingClientRect());
    const now = scene.querySelector(".lpviz-backdrop").getBoundingClientRect();
    const [dx, dy] = [drag.at[0] + now.x - drag.box.x - x, drag.at[1] + now.y - drag.box.y - y];
    const scale = handle.getScreenCTM().a;
    handle.setAttribute("transform", `translate(${dx / scale} ${dy / scale})`);
  }
  screen.afterPaint(follow);

  function press(own) {
    if (!own.draws || own.hasActed) return;
    report(Object.assign(own, { at: own.start }), true);
  }

  stage.addEventListener("pointerdown", (event) => {
    // What is only there to be looked at, such as a face, lets the press through to the backdrop.
    const backdrop = event.target.closest("[data-scene]")?.querySelector(".lpviz-backdrop:is([data-handle], [data-pan])");
    const target = event.target.closest(HELD) ?? (event.target.closest("[data-click]") ? null : backdrop);
    wasHeld = false;
    if (!target || event.button !== 0 || drag) return;
    const { number, handle = target.dataset.grab ?? "", click } = target.dataset;
    const [isFinger, isHeld] = [event.pointerType === "touch", target.matches(HELD)];
    if (isFinger && !isHeld && !handle) return; // a finger scrolls the page
    const [scene, at] = [target.closest("[data-scene]"), [event.clientX, event.clientY]];
    drag = { id: newId(), pointer: event.pointerId, number, handle, click, start: at, told: at, at };
    drag.scene = Number(scene?.dataset.scene);
    drag.box = scene?.querySelector(".lpviz-backdrop").getBoundingClientRect();
    drag.slack = isFinger ? FINGER_SLACK : SLACK;
    drag.draws = !isHeld && handle && handle !== TURN;
    drag.mayScroll = isFinger && !isHeld;
    wasHeld = true;
    el.setPointerCapture(event.pointerId);
    event.preventDefault();
    ((!number && marked(scene, "handle", handle)) || target).focus(QUIETLY);
    if (isHeld) steps.pause();
    if (isHeld && (number || !ahead.lacksTrack(handle))) drag.lane = ahead.aim(number ?? handle);
    if (!isFinger) press(drag);
  });

  el.addEventListener("pointermove", (event) => {
    const own = drag;
    if (own?.pointer !== event.pointerId) return;
    if (!own.hasMoved) {
      const [dx, dy] = [event.clientX - own.start[0], event.clientY - own.start[1]];
      if (Math.hypot(dx, dy) < own.slack || (own.mayScroll && Math.abs(dy) > Math.abs(dx))) return;
      own.hasMoved = true;
      el.dataset.dragging = own.number ? "number" : "handle";
      press(own);
    }
    own.at = [event.clientX, event.clientY];
    ahead.ready(own.lane, () => advance(own));
  });

  function end(event) {
    const own = drag;
    if (own?.pointer !== event.pointerId) return;
    drag = null;
    delete el.dataset.dragging;
    marked(sceneAt(own.scene), "handle", own.handle)?.removeAttribute("transform");
    if (!own.hasMoved && event.type === "pointerup") {
      if (own.number) return type(marked(stage, "number", own.number));
      if (own.click) return ahead.click(own.click);
      press(own);
    }
    ahead.ready(own.lane, () => {
      if (!own.hasActed) return;
      if (own.handle) ahead.send({ type: "release", handle: own.handle, gesture: own.id });
      else ahead.spend(); // the next drag of a number gets a track around its new value
    });
  }
  for (const name of ["pointerup", "pointercancel", "lostpointercapture"]) el.addEventListener(name, end);

  // Browsers differ on whether `touch-action` holds inside an SVG.
  const holdPage = (event) => event.target.closest(HELD) && event.preventDefault();
  stage.addEventListener("touchstart", holdPage, { passive: false });

  stage.addEventListener("click", (event) => {
    const target = event.target.closest("[data-click]");
    if (target && !(wasHeld && event.detail)) ahead.click(target.dataset.click);
  });
}

const opensTyping = (event) => /^([0-9.\-−]|Enter)$/.test(event.key) && !(event.key === "Enter" && event.shiftKey);

function keying(screen, ahead, type) {
  function nudge(target, name, by, isRetry = false) {
    const gesture = `keys ${name}`;
    const scene = Number(target.closest("[data-scene]")?.dataset.scene);
    const isNumber = "number" in target.dataset;
    const mayHaveTrack = isNumber || ((target.matches(HELD) || name === TURN) && !ahead.lacksTrack(name, true));
    const lane = mayHaveTrack ? ahead.aim(name, !isNumber) : null;
    ahead.ready(lane, () => {
      const track = lane?.track;
      if (!track) return isNumber || ahead.send({ type: "keys", scene, handle: name, by, gesture });
      const notch = notchAfter(track, lane.now, by);
      if (notch !== lane.now) return ahead.go(lane, notch, gesture);
      if (isRetry || lane.now === track.index) return;
      ahead.spend(); // past its end, a new track may go on
      nudge(target, name, by, true);
    });
  }

  screen.stage.addEventListener("keydown", (event) => {
    const { number, handle, pan, click } = event.target.dataset;
    const name = number ?? handle ?? pan;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS && name !== undefined) {
      nudge(event.target, name, ARROWS[event.key].map((value) => value * (event.shiftKey ? 5 : 1)));
    } else if (number && opensTyping(event)) {
      type(event.target, event.key === "Enter" ? "" : event.key);
    } else if (click && !event.shiftKey && ["Enter", " "].includes(event.key)) {
      ahead.click(click);
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  });
}
