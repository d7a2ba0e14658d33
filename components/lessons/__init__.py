"""Guided lessons: Markdown files, and what reads them."""
