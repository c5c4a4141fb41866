"""Writes survey.dta, the tutorial's made-up survey. It describes no real people."""
import numpy as np
import pandas as pd

draw = np.random.default_rng(1)
rows = 2000
college = draw.random(rows) < 0.35
pay = draw.lognormal(np.where(college, 11.1, 10.6), 0.35)
survey = pd.DataFrame({
    "networth": np.round(pay * (draw.lognormal(0.6, 1.1, rows) - 0.4), -2),
    "earnings": np.round(pay, -2),
    "school": pd.Categorical(np.where(college, "college", "no college")),
    "weight": draw.integers(500, 1500, rows).astype("int16"),
})
survey.loc[draw.random(rows) < 0.02, "networth"] = np.nan
survey.to_stata("survey.dta", version=118, write_index=False)
