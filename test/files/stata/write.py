"""Writes invented rows with pandas 3.0, in both byte orders: python write.py"""
import numpy as np
import pandas as pd

rows = pd.DataFrame({
    "b": pd.array([-127, 100, None], "Int8"),
    "i": pd.array([-32767, 32740, None], "Int16"),
    "l": pd.array([-2147483647, 2147483620, None], "Int32"),
    "f": np.array([-0.1, 2.5, np.nan], "float32"),
    "d": [-0.1, 2.5, np.nan],
    "size": pd.Categorical(["small", "large", "small"], ["small", "large"]),
    "text": ["Zürich café", "", "Zürich café"],
})
for release in (114, 117, 118, 119):
    for order, name in (("<", "little"), (">", "big")):
        long_strings = {} if release == 114 else {"convert_strl": ["text"]}
        rows.to_stata(f"pandas-{release}-{name}.dta", version=release, byteorder=order, write_index=False, **long_strings)
