"""What each further tab is made of. Each imports its own, so that an unopened tab costs nothing."""

from PySide6.QtWidgets import QWidget

from gearstudio.ui.session import Session
from gearstudio.ui.widgets.figure_tab import FigureTab


def motion(session: Session) -> QWidget:
    from gearstudio.ui.tabs.motion_tab import MotionTab

    return MotionTab(session)


def mesh(session: Session) -> QWidget:
    from gearstudio.ui.teeth.mesh_tab import MeshTab

    return MeshTab(session)


def lever(session: Session) -> QWidget:
    from gearstudio.drawing.charts.lever import lever_figure

    return FigureTab(session, lambda study: lever_figure(study.scheme, study.case))


def sketch(session: Session) -> QWidget:
    from gearstudio.ui.sketch.sketch_tab import SketchTab

    return SketchTab(session)


def diagram(session: Session) -> QWidget:
    from gearstudio.drawing.loads.gearbox import diagram_figure

    return FigureTab(session, diagram_figure)


def hand(session: Session) -> QWidget:
    from gearstudio.ui.classroom.hand_tab import HandTab

    return HandTab(session)


def forces(session: Session) -> QWidget:
    from gearstudio.ui.tabs.loads_tabs import LoadsTab

    return LoadsTab(session, power=False)


def power(session: Session) -> QWidget:
    from gearstudio.ui.tabs.loads_tabs import LoadsTab

    return LoadsTab(session, power=True)


def control(session: Session) -> QWidget:
    from gearstudio.ui.tabs.control_tab import ControlTab

    return ControlTab(session)


def sweep(session: Session) -> QWidget:
    from gearstudio.ui.tabs.study_tabs import SweepTab

    return SweepTab(session)


def structure(session: Session) -> QWidget:
    from gearstudio.ui.tabs.study_tabs import structure_tab

    return structure_tab(session)
