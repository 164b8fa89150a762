"""Each set against its printed text, worked with a different number for every load."""

import pytest

from loads import calculate
from tests.documents import BOLIVIA, ECUADOR, HONDURAS, MEXICO, PERU, area_loads, document

D, LO, LH, LR, S, R, T, H, F = 1009, 211, 97, 53, 71, 29, 13, 37, 19
LA, LM, LRA, LRM = 151, 83, 41, 7
L = LO + LH
SIZES = {"D": D, "L": L, "Lo": LO, "Lh": LH, "Lr": LR, "S": S, "R": R, "T": T, "H": H, "F": F}
SIZES |= {"La": LA, "Lm": LM, "Lra": LRA, "Lrm": LRM, "Wx": 307, "Wy": 331, "Ex": 401, "Ey": 433}
WIND, QUAKE = (307, -307, 331, -331), (401, -401, 433, -433)
ROOF = (LR, S, R)
# E.020 11.1: snow is live load, but never acts with wind.
CV = (L + LR, L + S)
LATERAL = (*WIND, *(0.7 * e for e in QUAKE))
LIVE_AND_LATERAL = [L + LR + w for w in WIND] + [cv + 0.7 * e for cv in CV for e in QUAKE]
TEMPERATURE = (T, -T)
CP, CVAR = D + H + F, [L + LR + S + R + t for t in TEMPERATURE]


def ecuador(live):
    earth, earth_or_none = (1.6 * H, 0.9 * H), (1.6 * H, 0)
    third = [live + h for h in earth] + [0.5 * w + h for w in WIND for h in earth_or_none]
    return {
        "1": [1.4 * D + h for h in earth],
        "2": [1.2 * D + 1.6 * L + 0.5 * r + h for r in ROOF for h in earth],
        "3": [1.2 * D + 1.6 * r + rest for r in ROOF for rest in third],
        "4": [1.2 * D + w + live + 0.5 * r + h for w in WIND for r in ROOF for h in earth_or_none],
        "5": [1.2 * D + e + live + 0.2 * S + h for e in QUAKE for h in earth_or_none],
        "6": [0.9 * D + w + h for w in WIND for h in earth_or_none],
        "7": [0.9 * D + e + h for e in QUAKE for h in earth_or_none],
    }


def mexico(permanent, variable):
    def each_either_way(factor):
        return [d * D + h * H + f * F for d in (factor, 0.9) for h in (factor, 0.9) for f in (factor, 0.9)]

    return {
        "a": [cp + variable * (L + LR + t) for cp in each_either_way(permanent) for t in TEMPERATURE],
        "a (T)": [cp + variable * (LA + LRA + t) for cp in each_either_way(permanent) for t in TEMPERATURE],
        "b1": [cp + 1.1 * (LA + LRA + t + e) for cp in each_either_way(1.1) for e in QUAKE for t in TEMPERATURE],
        "b2": [cp + 1.1 * (LA + LRA + t + w) for cp in each_either_way(1.1) for w in WIND for t in TEMPERATURE],
        # 7.3.1.3 takes the roof's live load away under hail, and not under ponded water.
        "b3": [cp + 1.1 * (LA + t + S) for cp in each_either_way(1.1) for t in TEMPERATURE],
        "b4": [cp + 1.1 * (LA + LRA + t + R) for cp in each_either_way(1.1) for t in TEMPERATURE],
    }


E020 = {
    "1": [D],
    "2": [D + cv for cv in CV],
    "3": [D + x for x in LATERAL],
    "4": [D + t for t in TEMPERATURE],
    "5": [0.75 * (D + x) for x in LIVE_AND_LATERAL],
    "6": [0.75 * (D + cv + t) for cv in CV for t in TEMPERATURE],
    "7": [0.75 * (D + x + t) for x in LATERAL for t in TEMPERATURE],
    "8": [0.67 * (D + x + t) for x in LIVE_AND_LATERAL for t in TEMPERATURE],
}
E060 = {
    "U1": [1.4 * D + 1.7 * cv for cv in CV],
    "U2": [1.25 * (D + L + LR + w) for w in WIND],
    "U3": [0.9 * D + 1.25 * w for w in WIND],
    "U4": [1.25 * (D + cv) + e for cv in CV for e in QUAKE],
    "U5": [0.9 * D + e for e in QUAKE],
    "U6": [1.4 * D + 1.7 * cv + 1.7 * H for cv in CV],
    "U7": [0.9 * D + 1.7 * H],
    "U8": [1.4 * D + 1.7 * cv + 1.4 * F for cv in CV],
    "U9": [1.05 * D + 1.25 * cv + 1.05 * t for cv in CV for t in TEMPERATURE],
    "U10": [1.4 * D + 1.4 * t for t in TEMPERATURE],
}
E090 = {
    "1": [1.4 * D],
    "2": [1.2 * D + 1.6 * L + 0.5 * r for r in ROOF],
    "3": [1.2 * D + 1.6 * r + x for r in ROOF for x in (0.5 * LO + LH, *(0.8 * w for w in WIND))],
    "4": [1.2 * D + 1.3 * w + 0.5 * LO + LH + 0.5 * r for w in WIND for r in ROOF],
    "5": [1.2 * D + e + 0.5 * LO + LH + 0.2 * S for e in QUAKE],
    "6": [0.9 * D + 1.3 * w for w in WIND] + [0.9 * D + e for e in QUAKE],
}
BOLIVIA_ULTIMATE = {
    "DCON1": [1.35 * CP],
    "DCON2": [1.35 * CP + 1.5 * v for v in CVAR],
    "DCON3": [CP + 0.5 * v + e for v in CVAR for e in QUAKE],
    "DCON4": [1.1 * CP + 1.3 * v + 1.3 * w for v in CVAR for w in WIND],
}
CHOC = {
    name: [D + L + x + h for x in third for h in (0, H)] for name, third in (("a", [LR]), ("b", WIND), ("c", QUAKE))
}
MEXICO_SERVICE = {
    "a1": [CP + L + LR + t for t in TEMPERATURE],
    "a2": [CP + LM + LRM + t for t in TEMPERATURE],
    "b1": [CP + LA + LRA + t + e for e in QUAKE for t in TEMPERATURE],
    "b2": [CP + LA + LRA + t + w for w in WIND for t in TEMPERATURE],
    "b3": [CP + LA + t + S for t in TEMPERATURE],
    "b4": [CP + LA + LRA + t + R for t in TEMPERATURE],
}
SETS = [
    (PERU, {}, "pe-e020-asd", E020),
    (PERU, {}, "pe-e060", E060),
    (PERU, {}, "pe-e090", E090),
    (BOLIVIA, {}, "bo-uls", BOLIVIA_ULTIMATE),
    (BOLIVIA, {}, "bo-sls", {"COMBSERV1": [CP], "COMBSERV2": [CP + v for v in CVAR], "COMBLAT": WIND + QUAKE}),
    (HONDURAS, {}, "hn-asd", CHOC),
    (ECUADOR, {}, "ec-lrfd", ecuador(L)),
    (ECUADOR, {"half_live": True}, "ec-lrfd", ecuador(0.5 * LO + LH)),
    (ECUADOR, {}, "ec-service", {"S1": [D + L + r + H for r in ROOF]}),
    (MEXICO, {}, "mx-uls", mexico(1.3, 1.5)),
    (MEXICO, {"group": "temporary"}, "mx-uls", mexico(1.3, 1.5)),
    (MEXICO, {"group": "A"}, "mx-uls", mexico(1.5, 1.7)),
    (MEXICO, {}, "mx-sls", MEXICO_SERVICE),
]


@pytest.mark.parametrize(("code", "options", "name", "printed"), SETS)
def test_a_set_expands_to_what_is_printed_and_nothing_else(code, options, name, printed):
    found = {}
    for each in calculate(document(code, options=options)).basis.sets[name].combinations:
        found.setdefault(each.name, set()).add(round(sum(factor * SIZES[load] for load, factor in each.factors), 6))
    assert found == {key: {round(value, 6) for value in values} for key, values in printed.items()}


def test_the_least_leaves_out_live_load_and_takes_the_lightest_dead_load():
    effects = {"D": (100, 80), "L": (50, 0), "Wx": (40, 40)}
    envelope = calculate(document()).basis.sets["pe-e060"].envelope(effects, "kgf")
    assert (envelope.max, envelope.min) == pytest.approx((1.25 * 190, 0.9 * 80 - 1.25 * 40))
    assert envelope.set.written(envelope.governs_min).split() == ["0.9", "CM", "−", "1.25", "CVi_x"]


@pytest.mark.parametrize(
    ("code", "units", "options", "service", "factored"),
    [
        (PERU, "kgf", {}, 700, 1.4 * 500 + 1.7 * 200),
        (PERU, "si", {"strength": "pe-e090"}, 7, 1.2 * 5 + 1.6 * 2),
        (BOLIVIA, "kgf", {}, 700, 1.35 * 500 + 1.5 * 200),
        (HONDURAS, "kgf", {}, 700, None),
        (ECUADOR, "si", {}, 7, 1.2 * 5 + 1.6 * 2),
        (MEXICO, "kgf", {}, 690, 1.3 * 500 + 1.5 * 190),
        (MEXICO, "si", {"group": "A"}, 6.9, 1.5 * 5 + 1.7 * 1.9),
    ],
)
def test_a_dwelling(code, units, options, service, factored):
    loads = area_loads(code, units=units, options=options)
    assert (loads["service"], loads["factored"]) == pytest.approx((service, factored))
