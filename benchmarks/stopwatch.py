"""Timing a live figure from inside its page, in milliseconds."""

from playwright.sync_api import Locator

from tests.support import browser

PAUSE = 40  # between moves
CLICKING = 300  # between clicks
POINTING = 300  # from reaching a control to using it

# The whole figure must be in sight, or the browser would not have to paint it.
_APPROACH = """control => {
    (control.closest(".lpviz") ?? control).scrollIntoView({block: "nearest"});
    control.focus();
}"""
# Times each picture from the pointer's last move or release.
_WATCH = """target => {
    const root = target.closest(".lpviz"), times = [], listening = new AbortController();
    let since = null, wake = () => {};
    for (const type of ["pointermove", "pointerup"]) {
        const options = {capture: true, signal: listening.signal};
        window.addEventListener(type, () => since = performance.now(), options);
    }
    const watch = new MutationObserver(() => {
        root.getBoundingClientRect();
        if (since !== null) times.push(performance.now() - since);
        since = null;
        wake();
    });
    watch.observe(root.querySelector(".lpviz-status"), {childList: true});
    window.stopwatch = {
        // A move that stays on its notch brings no picture.
        picture: () => since === null || new Promise(done => setTimeout(wake = done, 400)),
        stop: () => (watch.disconnect(), listening.abort(), times),
    };
}"""
# The intervals between the page's frames: while one step moves, or with no thumb while it is idle.
_INTERVALS = """async thumb => {
    const press = key => thumb.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
    const read = name => thumb.getAttribute("aria-value" + name);
    const times = [await new Promise(requestAnimationFrame)];
    if (thumb) press(read("now") === read("max") ? "ArrowLeft" : "ArrowRight");
    while (times.at(-1) - times[0] < 400) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, k) => time - times[k]);
}"""


def by_keys(control: Locator, presses: int, pointing: int = POINTING) -> list[float]:
    """Presses to the right and back, after one that is not counted."""
    control.evaluate(_APPROACH)
    control.page.wait_for_timeout(pointing)
    times, pause = [], CLICKING if control.get_attribute("data-click") and pointing else PAUSE
    for k in range(presses + 1):
        if times and not control.count():  # a move can take its own control away
            break
        key = "ArrowLeft" if 2 * k > presses else "ArrowRight"
        times.append(browser.time_to_answer(control, key))
        if pause == CLICKING and control.count():  # a click can put another target in its place
            control.evaluate("element => element.focus()")
        control.page.wait_for_timeout(pause)
    return times[1:] or times


def by_pointer(control: Locator, stride: tuple[int, int], moves: int) -> list[float]:
    """A real drag, out and back by `stride` pixels a move; with no stride, real clicks."""
    page, (x, y) = control.page, browser.centre(control)
    page.mouse.move(x, y)
    page.wait_for_timeout(POINTING)
    control.evaluate(_WATCH)
    if any(stride):
        page.mouse.down()
    for k in range(1, moves + 2):
        if any(stride):
            far = min(k, moves + 2 - k)
            page.mouse.move(x + far * stride[0], y + far * stride[1])
        else:
            page.mouse.down()
            page.mouse.up()
        page.evaluate("() => window.stopwatch.picture()")
        page.wait_for_timeout(PAUSE if any(stride) else CLICKING)
    times: list[float] = page.evaluate("() => window.stopwatch.stop()")
    if any(stride):
        page.mouse.up()
    assert 2 * len(times) > moves, f"only {len(times)} of {moves} moves brought a picture"
    return times[1:]


def idle_intervals(lab: browser.Lab) -> list[float]:
    return list(lab.page.evaluate(_INTERVALS))


def moving_intervals(thumb: Locator) -> list[float]:
    thumb.page.wait_for_timeout(2 * POINTING)  # for an earlier motion to end
    return list(thumb.evaluate(_INTERVALS))
