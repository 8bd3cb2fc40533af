"""Both sides of every step of the sizing guide's tables."""

import pytest

EDGES = [-30, -10, 30, 40, 60, 80, 100, 120, 150]
INSERT_A = [1.5, 1.0, 1.2, 1.4, 1.7, 2.0]
SHOCKS = {"torque_nm": 1, "peak_torque_nm": 2, "inertia_drive_kgm2": 1, "inertia_load_kgm2": 1}
EZ = {"series": 4500, "length_mm": 1706, "torque_nm": 1}
BORES = [35, 45, 50, 55, 60, 65, 70, 75, 80, 90, 120, 140]


@pytest.mark.parametrize(
    ("name", "insert", "factors"),
    [
        ("elastomer-jaw", "A", INSERT_A),
        ("elastomer-jaw", "B", [1.3, 1.0, 1.1, 1.3, 1.5, 1.8, 2.4]),
        ("elastomer-jaw", "E", [1.2, 1.0, 1.0, 1.2, 1.3, 1.6, 2.0, 2.8]),
        ("line-shaft", "A", INSERT_A),
        ("line-shaft", "B", [1.7, 1.0, 1.1, 1.3, 1.5, 1.8, 2.4]),
    ],
)
def test_temperature_factor(results, name, insert, factors):
    raw = (EZ if name == "line-shaft" else {"torque_nm": 1}) | {"insert": insert}
    for edge, at, above in zip(EDGES, [None, *factors], [*factors, None], strict=False):
        assert results(name, ambient_c=edge, **raw)["rated_torque_nm"] == at
        assert results(name, ambient_c=edge + 0.1, **raw)["rated_torque_nm"] == above


@pytest.mark.parametrize(
    ("starts", "factor"), [(0, 1), (120, 1), (121, 1.3), (240, 1.3), (241, None)]
)
def test_start_factor(results, starts, factor):
    found = results("elastomer-jaw", starts_per_hour=starts, load="uniform", **SHOCKS)
    assert (found["rated_torque_nm"], found["peak_torque_nm"]) == (1, factor)


@pytest.mark.parametrize(
    ("load", "jaw", "rigid"),
    [("uniform", 1, 1), ("moderate", 1.8, 2), ("heavy", 2.5, 4), ("extra_heavy", 2.5, 4)],
)
def test_load_factor(results, load, jaw, rigid):
    assert results("elastomer-jaw", load=load, **SHOCKS)["peak_torque_nm"] == jaw
    for name in ("disc-pack", "bellows"):
        assert results(name, load=load, **SHOCKS)["by_acceleration_nm"] == rigid


def test_own_factors_stand_in_past_the_tables(results):
    own = {"temperature_factor": 2, "start_factor": 3, "load_factor": 5}
    found = results("elastomer-jaw", ambient_c=200, starts_per_hour=500, **own, **SHOCKS)
    assert (found["rated_torque_nm"], found["peak_torque_nm"]) == (2, 30)


@pytest.mark.parametrize(
    ("series", "first", "torques"),
    [
        (2500, 35, [1900, 2600, 2900, 3200, 3500, 3800, 4000, 4300, 4600, 5200]),
        (4500, 45, [5300, 5800, 6300, 7000, 7600, 8200, 8800, 9400, 10600, 14100]),
        (9500, 50, [9200, 10100, 11100, 11900, 12800, 13800, 14800, 16700, 22000, 25600]),
    ],
)
def test_torque_by_bore(results, series, first, torques):
    def hub(bore):
        raw = EZ | {"series": series, "shaft_drive_mm": bore}
        return results("line-shaft", **raw)["hub_drive_torque_nm"]

    for bore, below, at in zip(
        BORES[BORES.index(first) :], [None, *torques], torques, strict=False
    ):
        assert (hub(bore - 0.1), hub(bore)) == (below, at)
    assert hub(bore + 0.1) is None
