"""The axial section, routed so that no link passes through another.

Wheels stand in planes. Each axis with its coaxial links is a family, routed in the half-plane on one side of the axis
and then mirrored. Routing is topological: a link passes a plane only inside its innermost wheel or outside its
outermost one, and connections in the gap between two planes must not interleave. Lengths come last.
"""
