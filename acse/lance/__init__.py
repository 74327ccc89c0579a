"""The LANCE language, written with the very API that an extension uses."""

from acse.lance.declarations import declarations
from acse.lance.expressions import expressions
from acse.lance.statements import statements
from acse.lance.tokens import tokens

BASE = (tokens, declarations, statements, expressions)
