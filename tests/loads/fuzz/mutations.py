"""Seeded damage to texts and documents. FUZZ_TIMES multiplies the number of inputs."""

import os

TIMES = int(os.environ.get("FUZZ_TIMES", "1"))
PIECES = (
    *"0123456789.,;: \t\n-+−±*×x@/^%°'′|()=eEdDøAB",
    *("0", "00", "000", "999", "1e9", "1e-9", "1e99", "9" * 30, "0.0001", "nan", "inf", "**", "A-1", "B-2", "Z-9"),
    *("m", "cm", "mm", "km", "ft", "in", "m2", "m^3", "kg", "t", "kN", "kPa", "km/h", "deg", "ml", "Lr", "W", "Ex"),
    *("\0", "\xa0", "\u202f", "\u200b", "\ud800", "٣", "３", "²", "½", "İ", "ß", "😀", "{0}", "%s", "perimeter"),
)
ODD_VALUES = (
    None,
    True,
    False,
    0,
    -1,
    1,
    0.5,
    1e12,
    1e308,
    10**400,
    float("nan"),
    "",
    " ",
    "*",
    [],
    {},
    [[]],
    [{}],
    [None],
)
SIZES = ("0", "1e-9", "0.001", "0.05", "1", "30", "1000", "1e6", "1e12", "-1")


def damaged(text, chance):
    for _ in range(chance.choice((1, 1, 1, 2, 3, 8))):
        start = chance.randint(0, len(text))
        end = min(len(text), start + chance.choice((0, 0, 1, 1, 3)))
        put = chance.choice(("", chance.choice(PIECES), chance.choice(PIECES), text[start:end] * 40, text))
        text = (text[:start] + put + text[end:])[:25_000]
    return text


def slots(node):
    """Every (container, key) of a document."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from slots(value)


def mutate(document, chance, donors):
    """One change in place. `donors` are the (key, value) pairs of sound documents, which get past the first checks."""
    node, key = chance.choice(list(slots(document)))
    value, way = node[key], chance.random()
    if way < 0.12:
        del node[key]
    elif way < 0.22:
        node[key] = copied(chance.choice(ODD_VALUES))
    elif isinstance(node, list):
        if way < 0.5:
            chance.shuffle(node)
        elif isinstance(value, dict) and way < 0.8:
            # A field that an item like this has somewhere.
            kin = [item for _, item in donors if isinstance(item, dict) and len(item.keys() & value.keys()) > 1]
            name, given = chance.choice(list(chance.choice(kin).items()) if kin else [("name", "A")])
            value[name] = copied(given)
        else:
            node.append(copied(value) | {"name": "Otro"} if isinstance(value, dict) else copied(value))
    elif isinstance(value, str) and way < 0.4:
        node[key] = damaged(value, chance)
    elif isinstance(value, str) and value[:1].isdigit() and way < 0.8:
        node[key] = " ".join([chance.choice(SIZES), *value.split()[1:]])
    else:
        node[key] = copied(chance.choice([given for name, given in donors if name == key] or [value]))


def copied(value):
    if isinstance(value, dict):
        return {key: copied(each) for key, each in value.items()}
    return [copied(each) for each in value] if isinstance(value, list) else value
