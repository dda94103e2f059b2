"""What the browser really laid out, which the renderer can only estimate."""

from axe_playwright_python.sync_playwright import Axe

_FAULTS = """async () => {
    await document.fonts.ready;
    // A new width is noticed in one frame, and the tables are fitted two frames later.
    for (let k = 0; k < 5; k++) await new Promise(requestAnimationFrame);
    const faults = [];
    for (const box of document.querySelectorAll(".lpviz :not(svg, svg *)")) {
        const clips = getComputedStyle(box).overflowX !== "visible";
        // Text for screen readers sits in a box one pixel wide.
        if (clips && box.clientWidth > 2 && box.scrollWidth > box.clientWidth + 2)
            faults.push("cut off: " + box.textContent.slice(0, 60));
    }
    for (const picture of document.querySelectorAll(".lpviz svg")) {
        const frame = picture.getBoundingClientRect(), upright = [];
        for (const label of picture.querySelectorAll("text")) {
            const a = label.getBoundingClientRect();
            if (!a.width) continue;
            const beyond = Math.max(frame.left - a.left, a.right - frame.right,
                                    frame.top - a.top, a.bottom - frame.bottom);
            if (beyond > 2) faults.push("outside: " + label.textContent);
            // A slanted label's box is far larger than its ink.
            if (label.getAttribute("transform")?.includes("rotate")) continue;
            for (const [other, b] of upright) {
                const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
                const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
                if (across > 1 && down > 4) faults.push(`${label.textContent} covers ${other}`);
            }
            upright.push([label.textContent, a]);
        }
    }
    return faults;
}"""


def layout_faults(page):
    """Tables that are cut off, and labels that overlap or leave their picture."""
    return page.evaluate(_FAULTS)


def serious_faults(page):
    """What axe-core finds in the widgets, with the first place of each fault."""
    results = Axe().run(page, context=".lpviz").response["violations"]
    serious = (fault for fault in results if fault["impact"] in ("serious", "critical"))
    return {fault["id"]: fault["nodes"][0]["html"][:200] for fault in serious}
