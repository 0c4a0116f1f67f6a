"""What every figure is made with: primitives, text, labels, axes and the theme."""
