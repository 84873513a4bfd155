"""Cost against time, for each ward."""

from collections.abc import Mapping
from math import ceil
from pathlib import Path

from benchmarks.textbook import Trace

RESULTS = Path("benchmark-results")
ACROSS = 4


def plot_traces(
    name: str, wards: Mapping[str, tuple[float, Mapping[str, Trace]]], seconds: float
) -> Path:
    """`wards` holds each one's best known cost, and each solver's trace."""
    from matplotlib.figure import Figure

    down = ceil(len(wards) / ACROSS)
    figure = Figure(figsize=(3.2 * ACROSS, 2.5 * down + 0.5), layout="constrained")
    for number, (ward, (best, traces)) in enumerate(wards.items(), 1):
        axes = figure.add_subplot(down, ACROSS, number, title=ward, xscale="log", yscale="symlog")
        for solver, trace in traces.items():
            points = [*trace, *((seconds, cost) for _, cost in trace[-1:])]
            over = [100 * (cost / best - 1) for _, cost in points]
            axes.step([max(at, 0.1) for at, _ in points], over, where="post", label=solver)
        axes.set(xlim=(0.1, seconds), ylim=(-0.5, 3000))
        axes.grid(alpha=0.3)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    figure.supxlabel("Seconds")
    figure.supylabel("% over the best known cost")
    RESULTS.mkdir(exist_ok=True)
    figure.savefig(path := RESULTS / f"{name}.png", dpi=90)
    return path
