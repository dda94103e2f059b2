// Events on their way to Python. One travels at a time and the rest merge, so the newest input wins.

const newId = () => Math.random().toString(36).slice(2);

function outbox(model) {
  const PATIENCE = 3000; // milliseconds to wait for an answer before sending the next event anyway
  const UNANSWERED = ["open", "take"]; // by a frame; they only keep their place in the queue
  const waiting = [];
  let sent = null;
  let timer;

  function next() {
    timer = clearTimeout(timer);
    while (UNANSWERED.includes(waiting[0]?.type)) model.send(waiting.shift());
    sent = waiting.shift() ?? null;
    if (!sent) return;
    sent.id = newId();
    model.send(sent);
    timer = setTimeout(next, PATIENCE);
  }

  // A press is where a drawn line begins, so it is never merged away.
  const continues = (last, event) =>
    (event.by || event.type === "move") &&
    last &&
    !last.isPress &&
    ["type", "gesture", "lane"].every((key) => last[key] === event[key]);

  return {
    // An event that `canWait` stays here until `hurry`, another event or a second has passed.
    post(event, canWait = false) {
      const last = waiting.at(-1);
      if (continues(last, event)) {
        Object.assign(last, event, { by: last.by?.map((value, k) => value + event.by[k]) });
      } else {
        waiting.push(event);
      }
      if (sent) return;
      if (!canWait) next();
      else timer ??= setTimeout(next, 1000);
    },
    hurry: () => sent || next(),
    answered(id) {
      if (sent?.id === id) next();
    },
    holds: (test = () => true) => [sent, ...waiting].some((event) => event && test(event)),
  };
}
