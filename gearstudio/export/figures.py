"""The figures that can be exported by name."""

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.drawing.charts.lever import lever_figure
from gearstudio.drawing.charts.networks import bipartite_graph, block_scheme, hypergraph, structure_figure
from gearstudio.drawing.kit.primitives import Figure
from gearstudio.drawing.loads.forces import forces_figure
from gearstudio.drawing.loads.gearbox import diagram_figure
from gearstudio.drawing.loads.power import power_figure
from gearstudio.drawing.scheme.kinematic import section_figure
from gearstudio.scheme.structure import structure
from gearstudio.study.study import Study


def named_figure(study: Study, name: str) -> Figure:
    """Any but the sheet, which alone has a scale to keep."""
    scheme, case = study.scheme, study.case
    if name == "lever" and not structure(scheme).carriers:
        raise InputError(_("a train with no carrier has no lever diagram"))
    return {
        "scheme": lambda: section_figure(scheme, case),
        "diagram": lambda: diagram_figure(study),
        "power": lambda: power_figure(study),
        "forces": lambda: forces_figure(study),
        "lever": lambda: lever_figure(scheme, case),
        "structure": lambda: structure_figure(scheme, case, [block_scheme, bipartite_graph, hypergraph]),
    }[name]()
