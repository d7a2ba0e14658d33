"""Time and error beside other programs. docs/speed.md has the commands and the figures."""
