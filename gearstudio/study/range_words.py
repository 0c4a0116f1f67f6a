"""The range of a variator in words and tables, for the window, the terminal and the report alike."""

from collections.abc import Sequence

from gearstudio.common.habits import habits
from gearstudio.common.language import N_, _
from gearstudio.common.notation import number, number_or_dash
from gearstudio.scheme.model import SETTING
from gearstudio.study.variation import Regime, Shift, Variation

REGIMES = {
    Regime.SPLIT: N_("the power is split"),
    Regime.WHOLE: N_("all the power passes the variator"),
    Regime.IDLE: N_("no power passes the variator"),
    Regime.CIRCULATING: N_("power circulates"),
    Regime.SELF_LOCKING: N_("self-locking"),
    Regime.FREEWHEELING: N_("a freewheel lets go or locks"),
    Regime.UNKNOWN: N_("the torques are not determined"),
}


def range_rows(found: Variation, brief: bool = False) -> list[list[str]]:
    """A header, and a row for each setting. A `brief` one has letters for words, and one torque."""
    shafts = [link for link in (found.case.input, found.case.output) if link]
    if brief:  # the torque that is given does not change
        shafts = shafts[:1] if found.case.output in found.case.loaded else shafts[1:]
    header = [SETTING, _("Output / input"), _("Variator’s share"), _("Efficiency")]
    rows = [header + [_("Torque on {link}, N·m", link=link) for link in shafts]]
    if brief:
        rows = [[SETTING, f"1/{habits().ratio}", _("Share"), "η", *(f"T({link})" for link in shafts)]]
    for point in found.points:
        values = point.setting, point.speed_ratio, point.power, point.efficiency, *map(point.torques.get, shafts)
        rows.append([number_or_dash(value, 4) for value in values])
    return rows


def range_remarks(found: Variation, shifts: Sequence[Shift] = (), several: bool = False) -> list[str]:
    """`several` says that the charts beside these words show other ranges of the box too."""
    (first, second), name = found.variator.links, found.variator.name
    remarks = [
        _(
            "The setting v of {name} is the speed of link “{second}” over that of link “{first}”. Its share is the "
            "power that it takes from link “{first}” over the input power, and is negative where it gives power to "
            "that link.",
            name=name,
            first=first,
            second=second,
        )
    ]
    if several:
        remarks.append(_("The shading, the table and what follows are for case “{case}”.", case=found.case.name))
    for stretch in found.stretches:
        least, most = (number(end, 4) for end in stretch.ends)
        remarks.append(
            _("From {least} to {most}: {regime}.", least=least, most=most, regime=_(REGIMES[stretch.regime]))
        )
    for setting in found.neutral:
        text = _(
            "Neutral at {setting}: the output stands while the input turns. Without losses the share has a pole there; "
            "close to it the losses alone decide the share and the torques, so their values cannot be relied on.",
            setting=number(setting),
        )
        if setting == 0:  # the output's speed is then in proportion to the setting, so the share tends to 1
            text = _("Neutral at {setting}: the output stands while the input turns.", setting=number(setting))
        remarks.append(text)
    for setting in found.mechanical:
        text = _("At {setting} link {link} stands, and all the power goes through the wheels.")
        remarks.append(text.format(setting=number(setting), link=second))
    for setting in found.poles:
        text = _("At {setting} the variator locks the input, and near it the output’s speed grows without bound.")
        remarks.append(text.format(setting=number(setting)))
    for shift in shifts:
        text = _(
            "Cases “{first}” and “{second}” can be changed over without slip at {setting}, where the output turns at "
            "{ratio} of the input’s speed.",
            first=shift.cases[0],
            second=shift.cases[1],
            setting=number(shift.setting),
            ratio=number(shift.speed_ratio),
        )
        remarks.append(text)
    if not found.case.loaded or found.case.accelerating:
        remarks.append(_("The torques are those of steady motion, for 1 N·m on the input."))
    return remarks
