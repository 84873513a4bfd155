"""One person's rules on some days alone, with the rest of their row as it is.

What it leaves out lies days away from any cell that may change, so it seldom matters. Judge the
whole row before trusting one that was found this way.
"""

from dataclasses import replace

import numpy as np

from solver.rowsearch.compiled import LAST_DAY, LAST_OPTION, SUMS, CompiledRules
from solver.rowsearch.menu import FAR, Array
from solver.rowsearch.spacing import ON_DAY
from solver.rowsearch.sums import Limit, Sums, Track
from solver.rowsearch.walk import label_after

NEARLY = 0.8


def stretch_of(
    rules: CompiledRules, row: Array, days: range, free: range, *, rent: float = 0
) -> CompiledRules:
    """The rules for `days`, counted from its first, on which only the `free` ones may change.

    Each unit of a long cap that is nearly used up costs `rent`, since other days may need it more.
    """
    span, arrays = slice(days.start, days.stop), rules.arrays
    cells = arrays.cells[span].copy()
    held = np.array([day not in free for day in days])
    cells[held[:, None] & (np.arange(cells.shape[1]) != row[span, None])] = np.inf

    tracks: dict[Track, tuple[Track, Array]] = {}

    def clipped(limit: Limit) -> Limit:
        if limit.track not in tracks:
            joined = frozenset(day - days.start for day in limit.track.joined if day in days[1:])
            tracks[limit.track] = Track(limit.track.amounts[span], joined), limit.track.along(row)
        track, amounts = tracks[limit.track]
        first, last = max(limit.first, days.start), min(limit.last, days.stop - 1)
        inside = track.along(row[span])[first - days.start : last + 1 - days.start].sum()
        outside = int(amounts[limit.first : limit.last + 1].sum() - inside)
        most = FAR if limit.most == FAR else max(limit.most - outside, 0)
        return replace(
            limit,
            track=track,
            first=first - days.start,
            last=last - days.start,
            least=max(limit.least - outside, 0),
            most=most,
            toll=limit.toll if outside <= limit.most else 0,
            unless=limit.unless and clipped(limit.unless),
        )

    near = (
        each for each in rules.sums.binding if each.first < days.stop and each.last >= days.start
    )
    limits = []
    for limit in near:
        limits.append(clipped(limit))
        is_long_cap = (
            limit.weight == np.inf and limit.last - limit.first > len(days) and not limit.least
        )
        if rent and is_long_cap and limit.track.largest == 1:
            used = tracks[limit.track][1][limit.first : limit.last + 1].sum()
            if used >= NEARLY * limit.most:
                limits.append(replace(limits[-1], most=0, weight=rent, unless=None))
    changes = None if rules.most_changes is None else clipped(rules.sums.limits[0])
    sums = Sums(limits, cells < np.inf, changes)

    before = label_after(rules, row[: days.start])
    label = np.concatenate(
        [before[:SUMS], np.zeros(sums.width, np.int32), before[arrays.memory_at :]]
    )
    label[LAST_DAY] = label[LAST_OPTION] = 0
    memory_at = SUMS + sums.width
    spacing, fixed = arrays.spacing.copy(), arrays.fixed.copy()
    if len(spacing):
        spacing["at"] += memory_at - arrays.memory_at
        fixed["day"] -= days.start
        label[memory_at + ON_DAY] -= days.start
    entries, first_entry = sums.entries()
    return replace(
        rules,
        sums=sums,
        most_changes=changes.most if changes else None,
        transitions=rules.transitions._replace(cost=rules.transitions.cost[span]),
        arrays=arrays._replace(
            cells=cells,
            times=arrays.times[span],
            arcs=arrays.arcs[span],
            on_duty=arrays.on_duty[days.start : days.stop + 1],
            amounts=sums.amounts(),
            entries=entries,
            first_entry=first_entry,
            spacing=spacing,
            fixed=fixed,
            memory_at=memory_at,
            first_label=label,
        ),
    )
