"""The kinematic scheme: arranging it, spacing it, and reading it back.

                 ring ┌──┬──────┐ lane        bay     axes that are parallel and drawn as one piece
                     ┌┴┐ │      │             plane   wheels that stand one above another
           planet     ┬  │      │             family  the links of one axis, routed in the half-plane above it
           ┌─────────═╪═ │      │                     and then mirrored
     track │          ┴  │      │             column  a cut through a family: a plane, or room for a symbol
           │      sun ┬  │      │             post    one link's place in a column; a lane is a post that only passes
        ───┘      ────┘  └─     └───          joint   posts of two neighbouring columns, joined by one upright track
        ─ · ─ · ─ · ─ · ─ · ─ · ─ · ─         nest    a bevel planet with its mates, on their true cones
                   column                     step    the unit of length, about the width of a wheel's rim

    dock      a wheel whose mate is in another bay; to dock bays is to bring them together, rim to rim
    give      one way in which a drawn bay can change: a shaft made longer, or a wheel larger
    dish      a bevel ring, or a bevel wheel with a cone as wide, drawn as a disc with its teeth on a lip
    turned    a bevel pair drawn with both wheels on the other side of their apex, so that a loop can close
    heel      the outer end of a bevel planet's long teeth, where a ring meets it behind another mate
    mast      a pin across its carrier's axis that has more on it than one bevel planet, and so is a bay of its own
    flat      a worm pair drawn with its axes parallel
    posing    a bay made into a task for the router; a board is that task's grid, and a port a post's side on it
    tier      the height that a lane would rather take: a shaft's, a pin's or a drum's
    toll      what it costs the router to use a port
    air       a stand-in link that keeps a place empty
    task      one thing for the router to do: join two posts of a link, or reach an exit, a brake or the frame
    seat      the planes that an axis has wheels in, and whether it stands on a pin
    demands   what the links must reach besides their wheels; an exit is a shaft's way out, and a tail sits on its end
    band      a belt, a chain, a coupling or a variator between two shafts
    relay     a countershaft or a guide pulley, for a belt that cannot run straight to its mate
    wishes    the sizes that the parts would have to scale; heights and levels make room where they cannot
    variety   which symbol of its family a part has, such as a freewheel among the clutches
    trace     a line of a symbol's outline

`arrange` finds an `arrangement`, which has no lengths. `spacing` turns it into the `parts` of a drawing, to scale or
evenly. `reader` recovers the train from those parts alone. Where docking leaves a loop open, `redocking` tries other
orders of the planes.
"""
