"""What every package needs: the language, number notation, bundled files and safe writing."""
