"""Two masses and the force between them, as the user chooses them."""
