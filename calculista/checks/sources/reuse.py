"""After an edit, a frame is analysed and its members are checked only if the edit reaches them."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace

from calculista.analysis.frame.procedure import Analysis, analyse
from calculista.checks.sources.frame import FrameSource
from calculista.engine.memo import Memo
from calculista.project import Project
from calculista.project.parts import structure_of
from calculista.project.standards import SteelStandards, pinned

MOST_KEPT = 300_000  # Results of more members × combinations, some 200 MB, are not kept.
_ANALYSIS, _MEMBERS = Memo[Analysis]("same analysis"), Memo[Mapping[str, object]]("same members")


def checked_frame(project: Project, standards: SteelStandards) -> FrameSource:
    """Return the source of a frame's forces, with its members checked."""
    rules = [*standards, pinned(project, "actions"), pinned(project, "loads")]
    moduli = [(m.steel.E, m.steel.G, m.steel.is_steel) for m in project.frame_members]
    key = structure_of(project, "holes"), moduli, rules
    analysis = _of_project(
        _ANALYSIS.recall(project, key, lambda: analyse(project, standards)), project
    )
    source, origins = FrameSource(analysis), [m.generated for m in project.frame_members]

    def check() -> Mapping[str, object]:
        _ = source.member_results
        return {k: v for k, v in vars(source).items() if isinstance(v, list | Mapping)}

    vars(source).update(_MEMBERS.recall(project, (structure_of(project), origins, rules), check))
    if len(project.frame_members) * len(analysis.combinations) > MOST_KEPT:
        _ANALYSIS.forget()
        _MEMBERS.forget()
    return source


def _of_project(analysis: Analysis, project: Project) -> Analysis:
    """Return an analysis as that of a project whose frame and loads are the same."""
    if analysis.project is project:
        return analysis
    vars(model := copy(analysis.model)).update(project=project)
    ultimate, service = (
        f and replace(f, model=model) for f in (analysis.ultimate, analysis.service)
    )
    return replace(analysis, model=model, ultimate=ultimate, service=service)
