"""The teacher's commands."""

import json
from argparse import Namespace
from dataclasses import asdict

from gearstudio.classroom.accuracy import error_band
from gearstudio.classroom.folder import grade_folder
from gearstudio.classroom.judge import judge
from gearstudio.classroom.marks import marks_table
from gearstudio.classroom.variants import make_variants
from gearstudio.cli.reading import read_scheme
from gearstudio.cli.tables import aligned
from gearstudio.common.files import write_atomically
from gearstudio.common.language import _
from gearstudio.export.exercise import marks_csv, write_exercise
from gearstudio.scheme.check import find_case
from gearstudio.study.results import JSON_FORMAT
from gearstudio.study.study import examine


def check(options: Namespace) -> int:
    scheme = read_scheme(options.file)
    study = examine(scheme, find_case(scheme, options.case))
    verdict, band = judge(study, options.ratio, options.tolerance), error_band(study)
    data = {
        "format": JSON_FORMAT,
        "case": study.case.name,
        "given": float(options.ratio),
        "ratio": {"exact": str(verdict.exact), "analytic": float(verdict.exact)},
        "error_percent": float(verdict.percent),
        "drawing_error_percent": band and 100 * band.share,
        "ok": verdict.passed,
        "code": verdict.code,
        "text": verdict.text,
        "slips": [{"code": slip.code, "text": slip.text, "ratio": float(slip.ratio)} for slip in verdict.slips],
    }
    print(json.dumps(data, indent=2) if options.json else verdict.text)
    return 0 if verdict.passed else 1


def exercise(options: Namespace) -> int:
    scheme = read_scheme(options.file)
    write_exercise(make_variants(scheme, find_case(scheme, options.case), options.count, options.seed), options.out)
    print(_("Written to {folder}. Keep key.csv and key.docx from the students.", folder=options.out))
    return 0


def grade(options: Namespace) -> int:
    marking = grade_folder(options.folder)
    marks = marking.marks
    if options.json:
        print(json.dumps({"format": JSON_FORMAT, **asdict(marking)}, indent=2, default=str))
    else:
        remarks = (f"* {mark.file}: {mark.remark}" for mark in marks if mark.remark)
        print(aligned([row[:-1] for row in marks_table(marks)]), *remarks, *marking.omissions(), sep="\n")
    if options.csv:
        write_atomically(options.csv, marks_csv(marks))
    return 0
