from projects.models.changes import Change
from projects.models.imports import Import
from projects.models.library import LibraryBuildup, LibraryMaterial
from projects.models.rechecks import Recheck
from projects.models.revisions import Remark, Revision, ShareLink, Snapshot
from projects.models.steps import Receipt, Step
from projects.models.underlays import UnderlayFile
from projects.models.working import Area, Buildup, Floor, Member, Part, Project

__all__ = [
    "Area",
    "Buildup",
    "Change",
    "Floor",
    "Import",
    "LibraryBuildup",
    "LibraryMaterial",
    "Member",
    "Part",
    "Project",
    "Receipt",
    "Recheck",
    "Remark",
    "Revision",
    "ShareLink",
    "Snapshot",
    "Step",
    "UnderlayFile",
]
