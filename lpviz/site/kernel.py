"""An IPython extension for the kernels that run a book: figures come out as frames, not widgets."""

from typing import Any

from IPython.display import publish_display_data

from lpviz.quiz.feedback import Feedback
from lpviz.site.reels import reel_of, still

LIVE_FIGURE = "application/vnd.lpviz.live+json"
STILL = "application/vnd.lpviz.still+json"
UNANSWERED = "application/vnd.lpviz.unanswered+json"


def _explored(figure: Any) -> None:
    publish_display_data({LIVE_FIGURE: vars(reel_of(figure.view))})


def _plotted(figure: Any) -> None:
    if figure.stale:  # its owner has drawn on it with matplotlib
        publish_display_data(*figure._repr_mimebundle_())
    else:
        publish_display_data({STILL: vars(still(figure.source))})


def load_ipython_extension(shell: Any) -> None:
    whole = shell.display_formatter.ipython_display_formatter
    whole.for_type_by_name("lpviz.widgets.explorer", "Explorer", _explored)
    whole.for_type_by_name("lpviz.drawing.mpl_figure", "Still", _plotted)
    shell.display_formatter.mimebundle_formatter.for_type(
        Feedback, lambda feedback: {UNANSWERED: {}} if feedback.correct is None else {}
    )
