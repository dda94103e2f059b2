// Keeps the frames that Python has drawn ahead, so that a move along a track need not wait for it.
// A lane is one track (of the steps, a slider, a number, a handle or a click) with its frames. It is good
// until anything else changes the figure. Python still answers every move, and has the last word.

const [STEPS, CLICK] = ["#steps", "#click "];

// `paint(frame)` shows a frame. `stepsCame(lane, answer)` hears of frames for the timeline.
function lookAhead(model, mail, paint, stepsCame) {
  const lanes = new Map(); // by id
  const trackless = new Set();
  const held = (name) => [...lanes.values()].find((lane) => lane.name === name && !lane.isSpent);

  // A spent lane takes no more moves, but still knows which of its answers come too late to show.
  function spend(isKept = () => false) {
    for (const lane of lanes.values()) {
      if (isKept(lane)) continue;
      lane.isSpent = true;
      if (!lane.trail.length && !lane.waiting?.length) lanes.delete(lane.id);
    }
  }

  // A free point may stick to corners under the pointer, so `byKeys` it has a grid of its own.
  function aim(name, byKeys = false) {
    let lane = held(name);
    if (lane && (lane.byKeys === byKeys || (lane.track && !lane.track.grid))) return lane;
    spend((other) => name === STEPS || other.name === STEPS);
    // The trail is the notch that is shown, and those passed since.
    lane = { id: newId(), name, byKeys, frames: new Map(), trail: [], waiting: [] };
    lanes.set(lane.id, lane);
    mail.post({ type: "open", lane: lane.id, name, byKeys });
    return lane;
  }

  // The picture never goes back to a notch that it has passed.
  function catchUp(lane) {
    const k = lane.trail.findLastIndex((notch) => lane.frames.get(notch));
    if (k < 0) return;
    lane.trail.splice(0, k);
    paint(lane.frames.get(lane.trail[0]));
  }

  function pass(lane, notch) {
    spend((other) => other === lane);
    lane.now = notch;
    lane.trail.push(notch);
    if (lane.name !== STEPS) catchUp(lane);
  }

  function opened({ lane: id, name, byKeys, track }) {
    // The same figure may be shown twice, and Python serves whichever asked last.
    if (!lanes.has(id)) spend((other) => other.waiting || (other.name === STEPS && name !== STEPS));
    const lane = lanes.get(id);
    if (track) trackless.delete(name + byKeys);
    else trackless.add(name + byKeys);
    if (!lane) return;
    const [waiting, shown] = [lane.waiting, model.get("frame")];
    Object.assign(lane, { track, waiting: null, now: lane.now ?? track?.index });
    if (track && !shown.error) lane.frames.set(track.index, shown);
    waiting.forEach((act) => act());
  }

  function drawn({ lane: id, frames }) {
    const lane = lanes.get(id);
    if (!lane) return;
    for (const [notch, frame] of frames) lane.frames.set(notch, frame);
    if (lane.name === STEPS) stepsCame(lane);
    else catchUp(lane);
  }

  function answered() {
    const frame = model.get("frame");
    const lane = lanes.get(frame.lane);
    for (const other of lanes.values()) {
      if (other === lane || other.waiting) continue;
      other.isSpent = true;
      lanes.delete(other.id);
    }
    mail.answered(frame.answers);
    if (!lane) return paint(frame);
    frame.forget.forEach((notch) => lane.frames.delete(notch));
    const ready = lane.frames.get(frame.notch);
    if (!ready || ready.error || frame.error) lane.frames.set(frame.notch, frame);
    if (lane.name === STEPS) return stepsCame(lane, lane.frames.get(frame.notch));
    // A point may have been refused its place on a grid.
    const isLast = !mail.holds((event) => event.type === "move" && event.lane === lane.id);
    if (lane.track?.grid && isLast) [lane.now, lane.trail] = [frame.notch, [frame.notch]];
    catchUp(lane);
  }

  const heard = (message) => ({ track: opened, frames: drawn })[message.type]?.(message);
  model.on("change:frame", answered);
  model.on("msg:custom", heard);
  return {
    aim,
    held,
    pass,
    catchUp,
    spend,
    lacksTrack: (name, byKeys = false) => trackless.has(name + byKeys),
    // Runs `act` once Python has said whether there is a track.
    ready: (lane, act) => (lane?.waiting ? lane.waiting.push(act) : act()),
    go(lane, notch, gesture, canWait) {
      mail.post({ type: "move", lane: lane.id, name: lane.name, notch, gesture }, canWait);
      pass(lane, notch);
    },
    click(target) {
      const lane = held(CLICK + target);
      if (!lane?.track) return this.send({ type: "click", target });
      this.go(lane, 1, newId());
      spend();
    },
    // For any other change.
    send(event) {
      spend();
      mail.post(event);
    },
    stop() {
      model.off("change:frame", answered);
      model.off("msg:custom", heard);
    },
  };
}
