// Moves a page's figures through frames drawn beforehand, which it fetches as each comes into view.
(() => {
  async function fetchReel(card) {
    const reply = await fetch(document.documentElement.dataset.content_root + card.dataset.frames);
    if (!reply.ok) throw new Error(reply.statusText);
    return new Response(reply.body.pipeThrough(new DecompressionStream("gzip"))).json();
  }

  function slider(parent, { slider: name, labels, index }, show) {
    const label = parent.appendChild(document.createElement("label"));
    label.className = "book-slider";
    label.innerHTML = `<span></span><input type="range" max="${labels.length - 1}" value="${index}"><span aria-hidden="true"></span>`;
    const [title, input, readout] = label.children;
    const tell = () => input.setAttribute("aria-valuetext", (readout.textContent = labels[input.value]));
    title.textContent = name;
    tell();
    input.oninput = () => {
      tell();
      show(input.valueAsNumber);
    };
  }

  // Round and round, until the reader takes over.
  function playAlone(card, steps, count) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const play = card.querySelector('[data-step="play"]');
    const again = () => play.getAttribute("aria-pressed") === "true" || play.click();
    steps.update({ seconds: 2.2 });
    const timers = [setTimeout(again, 1200), setInterval(again, 2200 * (count + 2))];
    for (const type of ["pointerdown", "keydown"]) card.addEventListener(type, () => timers.forEach(clearTimeout), true);
  }

  function animate(card, hostOf, reel) {
    const frames = reel.frames.map(([summary, html]) => ({ summary, html }));
    const [host, controls] = [hostOf(frames), card.querySelector(".book-controls")];
    if (reel.slider) {
      return slider(controls, reel, (k) => {
        host.arrive();
        host.show(frames[k]);
      });
    }
    const steps = timeline(controls, host);
    steps.update({ count: frames.length, index: reel.index, numbers: reel.numbers, marks: reel.labels });
    if (!card.closest("[data-plays]")) return;
    // It takes the room of its tallest frame now, or the text below would jump as it plays.
    for (const frame of [...frames, frames[reel.index]]) {
      host.show(frame);
      host.arrive();
    }
    playAlone(card, steps, frames.length);
  }

  function setUp(card) {
    const hostOf = player(card, () => Math.max(innerHeight - 170, 480));
    if (!card.dataset.frames) return;
    const watch = new IntersectionObserver(
      (sightings) => {
        if (!sightings.some(({ isIntersecting }) => isIntersecting)) return;
        watch.disconnect();
        fetchReel(card).then(
          (reel) => animate(card, hostOf, reel),
          () => (card.querySelector(".book-controls").textContent = "The other frames did not load. They need a web server."),
        );
      },
      { rootMargin: "300px" },
    );
    watch.observe(card);
  }

  // A formula too long for a line scrolls, and what scrolls must be within reach of the keyboard.
  function reachScrollers() {
    const formulas = [...document.querySelectorAll("article mjx-container:not([display]) > mjx-math")];
    const isWide = (formula) => formula.offsetWidth > formula.closest("p, li, summary, div, section").clientWidth;
    for (const formula of formulas.filter(isWide)) formula.parentNode.classList.add("book-wide");
    for (const box of document.querySelectorAll("article :is(pre, div, mjx-container)")) {
      if (box.scrollWidth > box.clientWidth + 1 && getComputedStyle(box).overflowX === "auto") box.tabIndex = 0;
    }
  }

  // A search result quotes its page, and should quote neither a picture's labels nor TeX.
  function quoteProse() {
    const whole = Search.htmlToText;
    Search.htmlToText = (html, anchor) => {
      const page = new DOMParser().parseFromString(html, "text/html");
      page.querySelectorAll(".cell_output, .book-ways").forEach((part) => part.remove());
      for (const formula of page.querySelectorAll(".math")) {
        const tex = formula.textContent.trim().slice(2, -2).replaceAll("_", "");
        formula.textContent = /[\\{^]/.test(tex) ? "…" : tex;
      }
      return whole(page.body.outerHTML, anchor);
    };
  }

  // Sphinx ranks by the best word alone. A title that has all the words should come first.
  function preferTitles() {
    const words = new URLSearchParams(location.search).get("q")?.toLowerCase().match(/\S+/g) ?? [];
    Scorer.score = ([, title, , , score]) => score + 20 * words.filter((word) => title.toLowerCase().includes(word)).length;
  }

  document.querySelector(".toc-drawer").setAttribute("aria-label", "On this page");
  document.querySelectorAll(".book-figure").forEach(setUp);
  document.addEventListener("DOMContentLoaded", () => {
    if (typeof Search === "undefined") return;
    quoteProse();
    preferTitles();
  });
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    reachScrollers();
    document.addEventListener("toggle", reachScrollers, true);
  });
})();
