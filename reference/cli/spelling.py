"""The paper's symbols in ASCII, for a console whose code page lacks them."""

import codecs

ERRORS = "transversal-spelling"
"""The name of the error handler, for a stream's ``errors``."""

SPELLING = {
    "Δ": "Delta",
    "Σ": "Sum",
    "Φ": "Phi",
    "Ω": "Omega",
    "α": "alpha",
    "γ": "gamma",
    "δ": "delta",
    "ε": "epsilon",
    "η": "eta",
    "λ": "lambda",
    "μ": "mu",
    "τ": "tau",
    "≥": ">=",
    "≤": "<=",
    "−": "-",
    "·": "*",
    "×": "x",
    "→": "->",
    "′": "'",
    "…": "...",
    "∞": "infinity",
    "∩": "&",
    "²": "^2",
    "³": "^3",
    "₀": "0",
    "₁": "1",
    "₂": "2",
    "ᵢ": "_i",
}


def _spell(error: UnicodeError) -> tuple[str, int]:
    """Spell our symbols out. Anything else, such as a name in Greek, is escaped, so that nothing is lost."""
    if isinstance(error, UnicodeEncodeError):
        symbols = error.object[error.start : error.end]
        if set(symbols) <= SPELLING.keys():
            return "".join(SPELLING[symbol] for symbol in symbols), error.end
    escaped, end = codecs.backslashreplace_errors(error)
    return str(escaped), end


codecs.register_error(ERRORS, _spell)
