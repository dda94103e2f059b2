// The step player of a saved page. Every frame is in the page already; this only picks one.
const frames = [...document.querySelectorAll(".lpviz-frame")];
const player = document.querySelector(".lpviz-player");
const fitTables = tableFitter(document.body);
addEventListener("resize", fitTables);
fitTables();

for (const shape of document.querySelectorAll("[data-tip]")) {
  if (shape instanceof SVGElement) {
    const title = document.createElementNS(shape.namespaceURI, "title");
    title.textContent = shape.dataset.tip;
    shape.prepend(title);
  } else shape.title = shape.dataset.tip;
}

if (player) {
  const [back, play, next] = player.querySelectorAll("button");
  const slider = player.querySelector("input");
  const last = frames.length - 1;
  let timer = null;

  const show = (wanted) => {
    slider.value = Math.max(0, Math.min(wanted, last));
    frames.forEach((frame, k) => (frame.hidden = k !== slider.valueAsNumber));
    player.querySelector("output").textContent = frames[slider.value].dataset.heading;
    fitTables();
  };
  const stop = () => {
    clearInterval(timer);
    timer = null;
    play.textContent = "Play";
  };
  const move = (by) => {
    stop();
    show(slider.valueAsNumber + by);
  };

  back.onclick = () => move(-1);
  next.onclick = () => move(1);
  slider.oninput = () => move(0);
  play.onclick = () => {
    if (timer) return stop();
    if (slider.valueAsNumber === last) show(0);
    play.textContent = "Pause";
    timer = setInterval(() => {
      show(slider.valueAsNumber + 1);
      if (slider.valueAsNumber === last) stop();
    }, Number(player.dataset.milliseconds));
  };
  document.onkeydown = (event) => {
    // A presenter's remote sends PageUp and PageDown.
    const by = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -last, End: last };
    if (!(event.key in by) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move(by[event.key]);
  };
  player.hidden = false;
  move(0);
}
