"""Packs invented rows in the releases before 113, which no library writes, and has pandas 3.0 read them back."""
import struct
import pandas as pd

# Name, type, format, the code for "." and two values. Release 102 has no bytes.
VARIABLES = [
    ("b", "b", "%8.0g", 127, [-127, 126]),
    ("i", "h", "%8.0g", 32767, [-32767, 32766]),
    ("l", "i", "%12.0g", 2147483647, [-2147483647, 2147483646]),
    ("f", "f", "%9.0g", 2.0**127, [-0.5, 2.5]),
    ("d", "d", "%10.0g", 2.0**1023, [-0.1, 2.5]),
    ("size", "h", "%8.0g", 32767, [-1, 2]),
    ("text", "5s", "%5s", b"", [b"north", b"east"]),
]
LABELS = {-1: b"smallest", 2: b"large"}
LETTERS = {"b": ord("b"), "h": ord("i"), "i": ord("l"), "f": ord("f"), "d": ord("d"), "5s": 127 + 5}
NUMBERS = {"b": 251, "h": 252, "i": 253, "f": 254, "d": 255, "5s": 5}


def packed(release, order):
    def pack(layout, *values):
        return struct.pack(order + layout, *values)

    def texts(width, words):
        return b"".join(pack(f"{width}s", word.encode()) for word in words)

    names, types, formats, dots, values = zip(*VARIABLES[release == 102 :])
    name_width = 33 if release > 108 else 9
    description = 81 if release > 105 else 32
    out = bytes([release, 0 if release == 102 else 1 if order == ">" else 2, 1, 0])
    out += pack("HH" if release == 102 else "HI", len(names), 3) + bytes(description + 18 * (release > 104))
    out += bytes((NUMBERS if release > 110 else LETTERS)[kind] for kind in types)
    out += texts(name_width, names) + bytes(2 * len(names) + 2) + texts(12 if release > 104 else 7, formats)
    out += texts(name_width, ["sizes" * (name == "size") for name in names]) + bytes(description * len(names))
    if release > 104:
        field = "BI" if release > 108 else "BH"
        out += pack(field, 1, 4) + b"note" + pack(field, 0, 0)
    dots = [2.0**333 if kind == "d" and release <= 105 else dot for kind, dot in zip(types, dots)]
    out += b"".join(pack("".join(types), *row) for row in [dots, *zip(*values)])
    if release < 108:
        return out + pack("H10s2h8s8s", 2, b"sizes", *LABELS, *LABELS.values())
    table = pack("6i", 2, 15, 0, 9, *LABELS) + b"smallest\0large\0"
    return out + pack(f"I{name_width + 3}s", len(table), b"sizes") + table


for release, order in zip((102, 103, 104, 105, 108, 110, 111), "<><<><>"):
    with open(f"early-{release}.dta", "wb") as file:
        file.write(packed(release, order))
    read = pd.read_stata(file.name, convert_categoricals=False)
    for name, *_, values in VARIABLES[release == 102 : -1]:
        assert list(read[name][1:]) == values and pd.isna(read[name][0]), (release, name)
    assert list(read["text"]) == ["", "north", "east"]
    assert list(pd.read_stata(file.name)["size"][1:]) == ["smallest", "large"]
