// The timeline under a picture: step, play, or drag. It rests only on exact frames.

// Which step is wanted, and the way there. `moved` hears the position, in steps, as it changes.
function stepper({ frameAt, show, blend, arrive }, moved) {
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  let wanted = 0;
  let [from, to, share] = [0, 0, 1]; // what is painted
  let isWaiting = false;
  let request = null;

  function jump(k) {
    cancelAnimationFrame(request);
    [wanted, from, to, share] = [k, k, k, 1];
    moved(k);
  }

  function want(k) {
    if (k === wanted) return;
    wanted = k;
    arrive(k);
  }

  function pursue(milliseconds = 400, isSteady = false) {
    const goal = frameAt(wanted);
    isWaiting = !goal;
    if (!goal) return moved(wanted); // a motion in flight goes on to its own exact frame
    cancelAnimationFrame(request);
    if (wanted !== to) [from, to, share] = [to, wanted, wanted === from ? 1 - share : 0];
    const [origin, first] = [frameAt(from), share];
    const time = origin && !calm.matches ? milliseconds * Math.sqrt(1 - first) : 0;
    const began = performance.now() - 16; // the first paint is seen a frame from now
    const advance = () => {
      const t = time ? (performance.now() - began) / time : 1;
      if (t >= 1) {
        [from, share] = [to, 1];
        show(goal);
      } else {
        share = first + (1 - first) * (isSteady ? t : t * t * (3 - 2 * t));
        request = requestAnimationFrame(advance);
        blend(origin, goal, share);
      }
      moved(isWaiting ? wanted : from + share * (to - from));
    };
    advance();
  }

  // The sentence and the tables are those of the nearest step.
  function scrub(position) {
    const near = Math.round(position);
    const far = position < near ? near - 1 : Math.ceil(position);
    want(near);
    const [origin, goal] = [frameAt(far), frameAt(near)];
    isWaiting = !goal;
    if (goal) {
      cancelAnimationFrame(request);
      if (origin && far !== near && !calm.matches) {
        [from, to, share] = [far, near, 1 - Math.abs(position - near)];
        blend(origin, goal, share);
      } else if (to !== near || share < 1) {
        [from, to, share] = [near, near, 1];
        show(goal);
      }
    }
    moved(position);
  }

  return {
    wanted: () => wanted,
    isWaiting: () => isWaiting,
    go(k, ...pace) {
      want(k);
      pursue(...pace);
    },
    jump(k) {
      isWaiting = false;
      jump(k);
    },
    settle: () => jump(wanted),
    scrub,
  };
}

function timeline(parent, host) {
  const ICONS = {
    back: "M14 7.5 9.5 12l4.5 4.5",
    next: "M10 7.5l4.5 4.5-4.5 4.5",
    play: "M9 7v10l8.5-5z",
    pause: "M8 7.5h2v9H8zM14 7.5h2v9h-2z",
  };
  const TICK_GAP = 14; // pixels
  const LETTER = 6.6;
  const button = (name, label) =>
    `<button type="button" data-step="${name}" aria-label="${label}">` +
    `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[name]}"/></svg></button>`;
  const bar = parent.appendChild(document.createElement("div"));
  bar.className = "lpviz-timeline";
  bar.innerHTML =
    button("back", "one step back") +
    button("play", "play or pause") +
    button("next", "next step") +
    '<div class="lpviz-track"><div class="lpviz-rail"><div class="lpviz-passed"></div>' +
    '<div aria-hidden="true"></div><div class="lpviz-readout" aria-hidden="true"></div>' +
    '<div class="lpviz-thumb" role="slider" tabindex="0" aria-label="step" aria-valuemin="0"></div>' +
    "</div></div>";
  const [back, play, next, track] = bar.children;
  const rail = track.firstChild;
  const [passed, scale, readout, thumb] = rail.children;

  let [last, marks, seconds, width] = [0, [], undefined, 0];
  let numbers = []; // of the steps, if these are only some of a run's
  let ticks = new Map();
  let isNamed = false;
  let ruled = null; // what the scale was made for
  let told = null; // and the buttons and the readout
  let player = null;
  let drag = null;
  const steps = stepper(host, draw);
  const within = (k) => Math.min(Math.max(k, 0), last);
  const percent = (position) => `${(100 * position) / (last || 1)}%`;

  function rule() {
    const purpose = JSON.stringify([last, marks, width]);
    if (purpose === ruled) return;
    [ruled, told] = [purpose, null];
    const gap = width / (last || 1);
    // The first and the last name lean inwards, when they are long.
    const reach = (k) => {
      const half = (LETTER * marks[k].length) / 2;
      return k % last ? half : Math.max(half, 2 * half - 24);
    };
    isNamed = marks.length === last + 1 && marks.every((_, k) => !k || reach(k - 1) + reach(k) + 8 < gap);
    let stride = 1;
    for (let k = 0; stride < last && stride * gap < TICK_GAP; k++) stride *= [2, 2.5, 2][k % 3];
    ticks = new Map();
    for (let k = 0; k < last - stride / 2; k += stride) ticks.set(k, document.createElement("div"));
    ticks.set(last, document.createElement("div"));
    for (const [k, tick] of ticks) {
      tick.className = "lpviz-tick";
      tick.style.left = percent(k);
      if (isNamed) tick.appendChild(document.createElement("span")).textContent = marks[k];
    }
    scale.className = stride * gap < 2 * TICK_GAP || stride > 1 ? "lpviz-dense" : "";
    scale.replaceChildren(...ticks.values());
  }

  function draw(position) {
    thumb.style.left = passed.style.width = percent(position);
    for (const [k, tick] of ticks) tick.classList.toggle("lpviz-behind", k <= position);
    tell();
  }

  function tell() {
    const k = steps.wanted();
    if (told === (told = `${k} ${Boolean(player)}`)) return;
    const [step, end] = [numbers[k] ?? k, Math.max(last, ...numbers)];
    const words = `step ${step} of ${end}${marks[k] ? `: ${marks[k]}` : ""}`;
    readout.textContent = isNamed ? "" : words;
    for (const [j, tick] of ticks) tick.classList.toggle("lpviz-here", j === k);
    thumb.setAttribute("aria-valuemax", last);
    thumb.setAttribute("aria-valuenow", k);
    thumb.setAttribute("aria-valuetext", words);
    play.setAttribute("aria-pressed", Boolean(player));
    play.querySelector("path").setAttribute("d", player ? ICONS.pause : ICONS.play);
    for (const [control, isIdle] of [[back, k === 0], [play, !last], [next, k === last]]) {
      // A disabled button would drop the focus out of the figure.
      if (isIdle && control === document.activeElement) thumb.focus({ preventScroll: true });
      control.disabled = isIdle;
    }
  }

  function pause() {
    clearInterval(player);
    player = null;
    tell();
  }

  function start() {
    // A run takes about 15 s. One too long for that at 20 steps a second skips some.
    const period = 1000 * (seconds ?? Math.min(Math.max(15 / last, 0.05), 1.1));
    const stride = seconds ? 1 : Math.ceil(last / 300);
    const isSteady = period < 300;
    const onward = () => {
      if (steps.isWaiting()) return;
      steps.go(within(steps.wanted() + stride), isSteady ? period : Math.min(0.65 * period, 900), isSteady);
      if (steps.wanted() === last) pause();
    };
    player = setInterval(onward, period);
    if (steps.wanted() === last) steps.go(0, 0);
    else onward();
    tell();
  }

  function move(by) {
    pause();
    const k = within(steps.wanted() + by);
    if (k !== steps.wanted()) steps.go(k);
  }

  back.onclick = () => move(-1);
  next.onclick = () => move(1);
  play.onclick = () => (player ? pause() : start());

  thumb.onkeydown = (event) => {
    const page = Math.ceil(last / 10);
    const arrows = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
    const by = { ...arrows, PageDown: -page, PageUp: page, Home: -last, End: last }[event.key];
    if (by === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    move(by);
  };

  const positionOf = ({ clientX }) => within((last * (clientX - drag.box.left)) / drag.box.width);
  track.onpointerdown = (event) => {
    if (event.button !== 0 || !last) return;
    event.preventDefault();
    track.setPointerCapture(event.pointerId);
    thumb.focus({ preventScroll: true, focusVisible: false });
    drag = { box: rail.getBoundingClientRect(), x: event.clientX };
    move(event.target === thumb ? 0 : Math.round(positionOf(event)) - steps.wanted());
  };
  track.onpointermove = (event) => {
    if (!drag || (drag.position === undefined && Math.abs(event.clientX - drag.x) < 3)) return;
    steps.scrub((drag.position = positionOf(event)));
  };
  track.onlostpointercapture = () => {
    const hasMoved = drag?.position !== undefined;
    drag = null;
    if (hasMoved) steps.go(steps.wanted(), 300);
  };

  const sizes = new ResizeObserver(([{ contentRect }]) => {
    width = contentRect.width;
    rule();
    draw(steps.wanted());
  });
  sizes.observe(rail);

  function update(news) {
    const before = last;
    last = Math.max((news.count ?? last + 1) - 1, 0);
    [marks, seconds, numbers] = [news.marks ?? marks, news.seconds ?? seconds, news.numbers ?? numbers];
    rule();
    const index = within(news.index ?? steps.wanted());
    if (index !== steps.wanted()) steps.jump(index);
    else if (!steps.isWaiting()) (last !== before || !told) && draw(index);
    else if (drag?.position === undefined) steps.go(index);
    else steps.scrub(within(drag.position));
    if (player && index === last) pause();
  }

  function stop() {
    pause();
    steps.settle();
    sizes.disconnect();
  }

  tell();
  return { update, move, settle: steps.settle, stop };
}
