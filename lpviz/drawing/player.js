// A figure on a page with no kernel. Gives a function that makes a timeline's host from its frames.
function player(card, room) {
  const stage = card.querySelector(".lpviz-stage");
  const [picture, light, fit] = [projector(stage), lighting(stage), tableFitter(stage, room)];
  let [width, shown] = [null, null];

  function resized() {
    stage.style.minHeight = "";
    fit();
  }
  new ResizeObserver(([{ contentRect }]) => width === (width = contentRect.width) || resized()).observe(card);
  addEventListener("resize", fit);
  stage.onpointerover = ({ target }) => (card.title = target.closest("[data-tip]")?.dataset.tip ?? "");

  function painted(frame) {
    light();
    if (frame === shown) return;
    shown = frame;
    stage.setAttribute("aria-label", frame.summary);
    fit();
  }

  return (frames) => ({
    frameAt: (k) => frames[k],
    show(frame) {
      picture.show(frame.html);
      painted(frame);
    },
    blend(from, to, share) {
      picture.blend(from.html, to.html, share);
      painted(to);
    },
    // The stage may grow but never shrinks back, so the controls stay under the pointer.
    arrive: () => (stage.style.minHeight = `${stage.getBoundingClientRect().height}px`),
  });
}
