"""The layout to scale and the ruler construction, in floats. It never sees a solved speed."""
