"""What can be taken away from a page: tables, Python code, and a page that plays by itself."""
