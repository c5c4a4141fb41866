"""Writes one made-up survey in each format, with pandas and openpyxl."""
import numpy as np
import pandas as pd

draw = np.random.default_rng(1)
rows = 40
survey = pd.DataFrame({
    "note": draw.choice(["", "moved", "no answer, twice"], rows),
    "worth": np.round(draw.lognormal(9, 1.5, rows) - 2000, 2),
    "pay": np.round(draw.lognormal(0, 0.5, rows), 3).astype("float32"),
    "weight": draw.integers(1, 9, rows).astype("int16"),
    "school": pd.Categorical(draw.choice(["école", "high school", "college"], rows)),
})
survey["region"] = survey.school.astype(str)
survey.loc[[3, 17], "worth"] = np.nan
survey.loc[8, "pay"] = np.nan
survey.loc[21, ["school", "region"]] = [np.nan, ""]
survey.to_csv("survey.csv", index=False)
for version in (114, 117, 118, 119):
    for order in ("little", "big"):
        # pandas 1.5 writes long texts little-endian, whatever the file says.
        long_text = {"convert_strl": ["region"]} if version > 114 and order == "little" else {}
        survey.to_stata(f"survey-{version}-{order}.dta", version=version, byteorder=order, write_index=False, **long_text)
sheet = pd.read_csv("survey.csv")
sheet["weight"] = sheet.weight.astype(str)
with pd.ExcelWriter("survey.xlsx") as book:
    pd.DataFrame({"About": ["A made-up survey"]}).to_excel(book, sheet_name="Notes", index=False)
    sheet.to_excel(book, sheet_name="Data", index=False, startrow=3, startcol=1)
    book.sheets["Data"]["A1"] = "Households by worth and pay"
