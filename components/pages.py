"""The pages, by their path."""

from typing import Any

from components.orbits.page import ORBITS
from components.page import Page

PAGES: dict[str, Page[Any]] = {page.path: page for page in (ORBITS,)}
