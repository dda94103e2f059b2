// The timeline of a run, fed from the lane of its steps.

function stepping(parent, screen, mail, ahead) {
  let line = null;
  const isStepping = () => mail.holds((event) => event.type === "move" && event.name === STEPS);

  function arrived(frame) {
    const lane = ahead.held(STEPS);
    lane?.trail.splice(0, lane.trail.lastIndexOf(frame.steps.index));
  }

  const host = {
    frameAt: (k) => ahead.held(STEPS)?.frames.get(k) ?? undefined,
    // Python's answer would cost a motion a few frames, so it is told afterwards if nothing is lacking.
    arrive(k) {
      const lane = ahead.aim(STEPS);
      const near = [k - 2, k - 1, k, k + 1, k + 2].filter((j) => j >= 0 && j < lane.track?.count);
      ahead.go(lane, k, undefined, near.length > 0 && near.every((j) => lane.frames.get(j)));
    },
    show(frame) {
      arrived(frame);
      screen.show(frame);
      mail.hurry();
    },
    blend(from, to, share) {
      arrived(to);
      screen.blend(from, to, share);
    },
  };

  // For a frame that does not come from the timeline.
  function paint(frame) {
    line?.settle();
    screen.show(frame);
    if (!frame.steps) return;
    line ??= timeline(parent, host);
    line.update({ ...frame.steps, index: isStepping() ? undefined : frame.steps.index });
  }

  function came(lane, answer) {
    line.update({});
    if (!answer || answer === screen.shown()) return;
    // On a long way, the steps passed stand in for the one that has not come.
    const isOnTheWay = !screen.isMoving() && lane.trail.indexOf(answer.steps.index) >= 0;
    if (!isStepping()) paint(answer);
    else if (isOnTheWay && !lane.frames.get(lane.now)) host.show(answer);
  }

  return { paint, came, exists: () => Boolean(line), pause: () => line?.move(0), stop: () => line?.stop() };
}
