"""The one way in which a model reaches HiGHS. Its results are floats, so they only ever propose."""

import gc
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from reference.core.errors import MissingLibrary

try:
    import highspy as highspy
except ImportError as error:
    raise MissingLibrary(
        "HiGHS, which this task needs, cannot be loaded. highspy 1.15 clashes with the copy of HiGHS in "
        "OR-Tools 9.15, so if this program imports OR-Tools, install highspy 1.16 or later, or run OR-Tools "
        f"in another process. The cause: {error}"
    ) from error

Floats: TypeAlias = NDArray[np.float64]


def scaled(values: Iterable[int], unit: int, limit: int) -> Floats:
    """Return ``values`` in multiples of ``unit``, cut off at ±``limit``, so that none overflows."""
    most = limit * unit
    return np.array([x / unit if -most < x < most else limit if x > 0 else -limit for x in values], float)


def matrix(rows: Sequence[Sequence[int]], width: int) -> Any:
    """Return the sparse 0/1 matrix that has these sets as its rows."""
    starts = np.fromiter(accumulate(map(len, rows), initial=0), np.int32)
    columns = np.fromiter(chain.from_iterable(rows), np.int32)
    return csr_array((np.ones(len(columns)), columns, starts), shape=(len(rows), width))


def new_highs(costs: Floats, least: ArrayLike = 0, most: ArrayLike = np.inf, **options: object) -> Any:
    """Return a silent HiGHS that maximises over variables with these costs and bounds."""
    # An earlier one may be garbage in a cycle, and tasks run with the collector paused.
    gc.collect(0)
    highs, n = highspy.Highs(), len(costs)
    highs.silent()
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    highs.addVars(n, np.full(n, least, float), np.full(n, most, float))
    highs.changeColsCost(n, np.arange(n), costs)
    return highs


def add_rows(highs: Any, A: Any, least: ArrayLike, most: ArrayLike = 1) -> None:
    """Ask that Ax lie between ``least`` and ``most``, for a sparse matrix A."""
    A, m = A.tocsr(), A.shape[0]
    highs.addRows(m, np.full(m, least, float), np.full(m, most, float), A.nnz, A.indptr, A.indices, A.data)
