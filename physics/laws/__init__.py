"""The built-in potentials. Each gives V, V′ and V″ in closed form, and nothing else is special."""
