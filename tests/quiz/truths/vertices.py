"""Lectures 0 to 3."""


def only_optimum(c):
    """Both edges that leave (3, 4) must lose."""
    return -3 * c[0] + 2 * c[1] < 0 and 4 * c[0] - 3 * c[1] < 0


TRUTHS = {
    "01-improving-ray": lambda d: 0 < 2 * d[1] <= d[0] < 3 * d[1],
    "03-only-optimum": only_optimum,
}
