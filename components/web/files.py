"""Static files. Their addresses change with their content, so a browser may keep them for good."""

import hashlib
import mimetypes
from importlib.resources import files
from pathlib import Path

import plotly

import components

ASSETS = Path(components.__file__).parent.parent / "assets"
PLOTLY_JS = Path(str(files("plotly") / "package_data" / "plotly.min.js"))
PLOTLY_ROUTE = f"vendor/plotly-{plotly.__version__}.js"

# Windows takes these from its registry, where they are often wrong; a module then fails to load.
mimetypes.add_type("text/javascript", ".js")
mimetypes.add_type("text/css", ".css")
mimetypes.add_type("font/woff2", ".woff2")


def assets_route() -> str:
    digest = hashlib.sha256()
    for path in sorted(ASSETS.rglob("*")):
        if path.is_file():
            digest.update(path.read_bytes())
    return f"assets/{digest.hexdigest()[:10]}"


def asset_names(suffix: str) -> list[str]:
    return sorted(path.name for path in ASSETS.glob(f"*{suffix}"))
