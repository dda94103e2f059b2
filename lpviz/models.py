"""Classic questions written as linear programs. Each returns a Problem to read, solve or change."""

from lpviz.model.classics import assignment, fit, game, least_norm, least_violation, line_fit

__all__ = ["assignment", "fit", "game", "least_norm", "least_violation", "line_fit"]
