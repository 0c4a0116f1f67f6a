"""Write the table of letter widths by which labels are measured without Qt. Run it after changing the fonts."""

import json
import os

from PySide6.QtGui import QGuiApplication, QRawFont

from gearstudio.common.resources import RESOURCES

UNITS = 2048


def widths(file: str) -> dict[str, int]:
    font = QRawFont(str(RESOURCES / "fonts" / file), UNITS)
    letters = [chr(code) for code in range(0x20, 0x2600) if chr(code).isprintable() and font.supportsCharacter(code)]
    advances = font.advancesForGlyphIndexes(font.glyphIndexesForString("".join(letters)))
    return {letter: round(advance.x() * 1000 / UNITS) for letter, advance in zip(letters, advances, strict=True)}


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QGuiApplication([])
    table = {style.lower(): widths(f"LiberationSans-{style}.ttf") for style in ("Regular", "Italic")}
    table["drafting"] = widths("osifont.ttf")
    packed = {style: {"letters": "".join(found), "widths": list(found.values())} for style, found in table.items()}
    (RESOURCES / "fonts" / "widths.json").write_text(json.dumps(packed, separators=(",", ":")) + "\n", encoding="utf-8")
