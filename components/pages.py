"""The pages, by their path."""

from typing import Any

from components.one_dimension.page import ONE_DIMENSION
from components.orbits.page import ORBITS
from components.page import Page
from components.scattering.page import SCATTERING

PAGES: dict[str, Page[Any]] = {page.path: page for page in (ORBITS, SCATTERING, ONE_DIMENSION)}
