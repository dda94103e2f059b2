"""What the results of all engines share."""

from typing import TypeVar

from lpviz.model.errors import CertificateError

R = TypeVar("R")


def require(holds: object, complaint: str) -> None:
    """One condition of a certificate."""
    if not holds:
        raise CertificateError(complaint)


def regardless(result: R, _steps: object) -> R:
    """For an interrupted run whose steps add nothing. Unlike a lambda, its `partial` pickles."""
    return result
