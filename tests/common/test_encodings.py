import pytest

from gearstudio.cli.main import main
from gearstudio.common.encodings import Decoded, decode
from gearstudio.common.errors import InputError
from tests.trains import path_of
from tools.translations import translations

RUSSIAN = ["Редуктор", "водило", "Замкнутый дифференциал", "ЗАДАНИЕ 3", "Иванов И.И.", "мотор-колесо", "Схема Давида"]
WESTERN = ["Größe", "Réducteur à deux étages", "Übersetzung", "Piñón", "Engrenagem cônica", "Växellåda", "Sonnenräder"]


def titled(title):
    return f'format = 1\ntitle = "{title}"\n'


@pytest.mark.parametrize(
    ("title", "page"),
    [(title, page) for title in RUSSIAN for page in ("cp1251", "cp866", "koi8-r")] + [(t, "cp1252") for t in WESTERN],
)
def test_one_title_is_enough_to_tell_the_code_page(title, page):
    assert decode(titled(title).encode(page)).text == titled(title)


def test_a_clear_case_gets_no_warning():
    assert decode("Größe der Räder".encode("cp1252")) == Decoded("Größe der Räder")


@pytest.mark.parametrize("page", ["cp1251", "cp866", "koi8-r"])
def test_no_word_of_the_field_is_garbled_without_a_warning(page):
    words = {word for text in translations().values() for word in text.split() if word.isalpha()}
    written = {word: word.encode(page, "ignore") for word in words}
    not_utf_8 = {
        w: data for w, data in written.items() if len(data) == len(w) and "\ufffd" in data.decode("utf-8", "replace")
    }
    read = {word: decode(b'"%s"' % data) for word, data in not_utf_8.items()}
    wrong = [word for word, found in read.items() if found.text != f'"{word}"']
    assert len(read) > 1000 and len(wrong) < 0.05 * len(read)
    assert [word for word in wrong if not read[word].doubt] == []


@pytest.mark.parametrize(
    ("title", "page", "assumed"), [("3а", "cp1251", "Windows-1251"), ("Przekładnia", "cp1250", "Windows-1252")]
)
def test_a_doubtful_file_is_read_with_a_warning_that_names_the_code_page(tmp_path, capsys, title, page, assumed):
    (tmp_path / "t.toml").write_bytes(f"# {title}\n{path_of('wolfrom').read_text()}".encode(page))
    assert main(["solve", str(tmp_path / "t.toml")]) == 0
    assert f"t.toml: The file is not in UTF-8, and was read as {assumed}" in capsys.readouterr().err


def test_utf_8_with_a_stray_byte_is_refused_rather_than_read_as_another_code_page():
    with pytest.raises(InputError, match="damaged"):
        decode('title = "Редуктор"\n# '.encode() + b"\xe9")
