"""Where the folders beside the package are: inside it when installed, above it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

MIGRATIONS = _ROOT / "migrations"
SEED = _ROOT / "seed"
STATIC = _ROOT / "static"
TEMPLATES = _ROOT / "templates"
