"""A user's program, written against release 1.1.0. It must keep working as it stands."""

from pathlib import Path

import nomograms
from nomograms import Catalog, Emitters, Pipe, Style

settings = nomograms.read_settings("examples/book.toml", output="stored-book")
assert settings["style"].title == "Drip design charts for our pipes"

emitters = Emitters(1.1 / 3.6e6, 10.0, 0.45, 0.3, 0.0, 0.03, None, 0.1)
tapes = Catalog("Our tapes", (Pipe("Tape", 0.0162, emitters=emitters),))
book = nomograms.build(tapes, "book", html=True, pressures=["1bar"], style=Style(accent="#1a7f4b"))
assert book.html.exists()

chart = nomograms.chart("block", pipe="Dripline 16", head="1bar", style=Style(language="es"))
assert "<svg" in chart.to_svg()
assert "<script" in chart.to_html()

rows = {"rows": 40, "row_spacing": "1.5m", "length": "70m", "pipe": "Dripline 16"}
block = nomograms.design_block(**rows, head="1bar", downhill="1%", method=None, series=None)
assert (block["verdict"], block["advice"]) == ("desirable", None)
assert block.report("us", "es") != block.report(units="us", language="en")
block.save("block.inp")
block.save("block.png", Style(theme="mono"), dpi=40)
assert "[JUNCTIONS]" in Path("block.inp").read_text()

run = nomograms.design_lateral(pipe="Tape 16", head="0.8bar", cv="3%", criterion="eu")
assert run["length_m"] == run["desirable_run_m"]
submain = nomograms.design_submain(length="50m", head="10m", flow="6L/s", enforce_velocity=True)
assert submain["inlet_velocity_mps"] <= 1.5
main = nomograms.design_mainline(
    length="400m", flow="10L/s", rise="6m", required_head="1.5bar", enforce_velocity=False
)
assert main["pump"]["head_m"] > 21
assert nomograms.read_profile("examples/ground.csv", reverse=True).stations[0] == 0
assert nomograms.read_catalog("examples/catalog.csv", fill={"cv": "3%"}).pipes
