"""The dashboard: links become setups, setups become scenes, and the browser draws them."""
