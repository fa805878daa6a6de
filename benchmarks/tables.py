"""The tables that the benchmarks run, the same at every run."""

import random
from pathlib import Path

from benchmarks.timing import FLANGEDB
from flangedb.catalog.tables import open_catalog


def write_cases(path: Path, rows: int) -> Path:
    """Shafts of every size whose bolts are known, under loads that no two rows share; some of them fail."""
    sizes = open_catalog().rows("joint_sizes")
    diameters = [s["shaft_diameter_mm"] for s in sizes if s["series"] == "shaft" and s["thread_diameter_mm"]]
    draw = random.Random(19354)
    with path.open("w", encoding="utf-8") as file:
        file.write("tag,shaft_diameter_mm,torque_knm,thrust_kn,shear_force_kn,bending_moment_knm,bolt_yield_mpa\n")
        for row in range(rows):
            diameter = draw.choice(diameters)
            scale = diameter / 340
            loads = (load * draw.uniform(0.3, 1.3) for load in (300 * scale**3, 600 * scale**2, 50 * scale**2, 20))
            strength = draw.choice((280, 350, 450, 600))
            file.write(f"J{row},{diameter},{','.join(f'{load:.2f}' for load in loads)},{strength}\n")
    return path


def write_failing_joints(path: Path, rows: int) -> Path:
    """Standard joints, each with a bolt circle of its own that is too large."""
    names = ("shaft_diameter_mm", "flange_diameter_mm", "bolt_count", "thread_diameter_mm", "bolt_circle_mm")
    sizes = [s for s in open_catalog().rows("joint_sizes") if s["series"] == "shaft" and all(map(s.get, names))]
    draw = random.Random(19354)
    with path.open("w", encoding="utf-8") as file:
        file.write(f"tag,{','.join(names)}\n")
        for row in range(rows):
            *kept, circle = map(draw.choice(sizes).__getitem__, names)
            file.write(f"J{row},{','.join(map(str, kept))},{circle + draw.uniform(1, 30):.2f}\n")
    return path


def write_engines(path: Path, rows: int) -> Path:
    """Engines of 50 kW to 30 MW, no two alike. Half have their joint designed; half bring a shaft, and some fail."""
    draw = random.Random(19354)
    with path.open("w", encoding="utf-8") as file:
        file.write("tag,power_kw,speed_rpm,thrust_kn,shaft_tensile_mpa,bolt_type,shaft_diameter_mm\n")
        for row in range(rows):
            power = 50 * 600 ** draw.random()
            speed = 3000 / power**0.33 * draw.uniform(0.8, 1.2)
            shaft = round(9.5 * (power / speed) ** (1 / 3) * draw.uniform(0.9, 1.2)) * 10 if row % 2 else ""
            steel, bolts = draw.choice((490, 570, 600)), draw.choice(("cylindrical", "conical"))
            file.write(f"J{row},{power:.1f},{speed:.1f},{0.09 * power:.1f},{steel},{bolts},{shaft}\n")
    return path


def batch_command(source: Path, out: Path) -> list[str]:
    """`flangedb batch preload`."""
    return [FLANGEDB, "batch", "preload", str(source), "-o", str(out)]
