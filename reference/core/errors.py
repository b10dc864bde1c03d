"""The ways in which a call can end without a verified answer."""


class TransversalError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(TransversalError, ValueError):
    """A file, an instance or an argument is malformed (exit status 2)."""


class NoAnswer(TransversalError):
    """The input is well formed, but the run gave no answer (exit status 3).

    This never shows that no answer exists.
    """


class HypothesisError(NoAnswer):
    """The instance lies outside the hypothesis of the statement that was asked for."""


class BadArgument(InputError, HypothesisError):
    """An argument of one of the paper's functions lies outside what its statement allows."""


class LimitReached(NoAnswer):
    """The run used up its time, or the levels that it may keep in memory."""


class MissingLibrary(TransversalError, ImportError):
    """A library that the task needs cannot be loaded."""


class InternalError(TransversalError):
    """A proved inequality failed, or the checker refused our own result (exit status 4)."""


# A traceback shows this path, so a caller's doctests and log filters depend on it. It is a released one.
for _error in (TransversalError, InputError, NoAnswer, HypothesisError, LimitReached, InternalError):
    _error.__module__ = "reference.errors"
