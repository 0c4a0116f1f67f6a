"""Switching the language of the program and of Qt's own buttons and dialogs together."""

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from gearstudio.common.language import set_language

_installed: list[QTranslator] = []


def use_language(code: str) -> None:
    set_language(code)
    QLocale.setDefault(QLocale(code))
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    translator = QTranslator()
    if code != "en" and translator.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        QCoreApplication.installTranslator(translator)
        _installed.append(translator)


def desktop_language() -> str:
    return "ru" if next(iter(QLocale.system().uiLanguages()), "").startswith("ru") else "en"
