// Keeps frames for the notches around the slider in use, so that a move need not wait for Python.
// Python still answers every move, and its answer replaces a frame that turns out different.

const REACH = 24; // notches to have ready on each side

function lookAhead(model, paint) {
  let root = null;
  let held = null; // the slider that moved last, if nothing else has changed the figure since

  const handle = () => root?.querySelector(`.lpviz-control-${held.slider} .noUi-handle`);
  const read = (name) => Math.round(parseFloat(handle()?.getAttribute(`aria-value${name}`)));

  function ask() {
    const [now, last] = [read("now"), read("max")];
    if (held.isAsking || !held.isQuick || !(now <= last)) return;
    for (const notch of held.frames.keys()) {
      if (Math.abs(notch - now) > 4 * REACH) held.frames.delete(notch);
    }
    // Readers mostly keep going the same way.
    const distance = (notch) => Math.abs(notch - now) * ((notch - now) * held.way < 0 ? 3 : 1);
    const notches = Array.from({ length: 2 * REACH + 1 }, (_, k) => now - REACH + k)
      .filter((notch) => notch >= 0 && notch <= last && !held.frames.has(notch))
      .sort((one, other) => distance(one) - distance(other));
    if (!notches.some((notch) => Math.abs(notch - now) < REACH * 0.75)) return;
    held.isAsking = true;
    model.send({ type: "ahead", slider: held.slider, notches });
  }

  function catchUp() {
    const now = read("now");
    held.way = Math.sign(now - held.now) || held.way;
    held.now = now;
    const frame = held.frames.get(now);
    if (frame) paint(frame);
    ask();
    return Boolean(frame);
  }

  function answered() {
    const frame = model.get("frame");
    const { slider, notch } = frame;
    if (slider === null) {
      held = null;
      return paint(frame);
    }
    if (held?.slider !== slider) held = { slider, frames: new Map(), way: 0, isQuick: true };
    const ready = held.frames.get(notch);
    const wasRight = ready?.html === frame.html && ready.summary === frame.summary;
    if (ready && !wasRight) held.frames.clear();
    if (!wasRight) held.frames.set(notch, frame);
    // The slider may have gone on, and the picture must not go back to a notch it has passed.
    if (!catchUp() && !wasRight) paint(frame);
  }

  function drawn({ slider, frames, quick }) {
    if (!held || held.slider !== slider) return;
    for (const [notch, frame] of frames) {
      if (!held.frames.has(notch)) held.frames.set(notch, frame);
    }
    Object.assign(held, { isAsking: false, isQuick: quick });
    catchUp();
  }

  const moves = new MutationObserver(() => held && catchUp());
  model.on("change:frame", answered);
  model.on("msg:custom", drawn);
  return {
    watch(figure) {
      root = figure;
      moves.observe(root, { subtree: true, attributeFilter: ["aria-valuenow"] });
    },
    stop() {
      model.off("change:frame", answered);
      model.off("msg:custom", drawn);
      moves.disconnect();
    },
  };
}
