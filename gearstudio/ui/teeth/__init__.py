"""The Mesh tab: true teeth, how they are made, their shifts and their stresses."""
