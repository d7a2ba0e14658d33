"""What stands between a scene and the browser: the page shell, routes and headers."""
