"""Bring the Russian catalogue up to date with the source, compile it, and list what still needs translating."""

import ast
import io
import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent
SOURCE = ROOT / "resources" / "locale" / "ru" / "LC_MESSAGES" / "gearstudio.po"


def messages() -> list[str]:
    """Read from the syntax tree, because Babel's extractor misses calls inside f-strings on Python 3.11."""
    found = []
    for path in sorted((ROOT / "gearstudio").rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
            if getattr(call.func, "id", "") in ("_", "N_") and isinstance(call.args[0], ast.Constant):
                found.append(call.args[0].value)
    return list(dict.fromkeys(found))


def translations() -> dict[str, str]:
    with SOURCE.open("rb") as stream:
        return {str(message.id): str(message.string) for message in read_po(stream) if message.id and message.string}


def write(known: dict[str, str]) -> None:
    catalogue = Catalog("ru", header_comment="# Gear Studio in Russian.", project="Gear Studio", fuzzy=False)
    for message in messages():
        catalogue.add(message, known.get(message, "")).flags.clear()
    text = io.BytesIO()
    write_po(text, catalogue, width=120, omit_header=True)
    SOURCE.write_bytes(b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n' + text.getvalue())
    catalogue.last_translator = catalogue.language_team = catalogue.msgid_bugs_address = ""
    with SOURCE.with_suffix(".mo").open("wb") as stream:
        write_mo(stream, catalogue)


if __name__ == "__main__":
    write(translations())
    done = translations()
    missing = [message for message in messages() if message not in done]
    print("\n".join(missing) or "The catalogue is complete.")
    sys.exit(bool(missing))
