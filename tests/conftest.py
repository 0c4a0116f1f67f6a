import os

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["LANGUAGE"] = "en"

from gearstudio.common.habits import Habits, set_habits
from gearstudio.common.language import set_language


@pytest.fixture(autouse=True)
def english():
    set_language("en")
    set_habits(Habits())
