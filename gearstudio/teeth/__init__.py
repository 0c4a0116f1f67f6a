"""One wheel or one mesh: involute geometry, and the conditions for building it."""
