"""A user's program, written against release 1.0.0. It must keep working as it stands."""

import pickle

from matplotlib.figure import Figure

import nomograms
from nomograms import Catalog, Emitters, NomogramsError, Pipe, Profile, Style

catalog = nomograms.read_catalog("examples/catalog.csv", sheet=None, encoding="utf-8", columns={})
assert isinstance(catalog, Catalog)
assert catalog.pipes[0].name in catalog.report("us")
assert catalog.to_dict()["name"] == catalog.name
assert {"metric", "us", "pvc-pn6"} <= set(nomograms.built_in_catalogs())
nomograms.write_catalog_template("template.csv")

emitters = Emitters(1.1 / 3.6e6, 10.0, 0.45, 0.3, 0.1, None, None)
tape = Pipe("Tape", 0.0162, "Tapes", ("lateral",), 150, 15.0, None, emitters)
assert (tape.serves_as("lateral"), emitters.flow_at(10.0)) == (True, emitters.flow)
steps = []
book = nomograms.build(
    Catalog("Our tapes", (tape,)),
    "book",
    method="classic",
    limits=["10%", "20%"],
    style=Style(units="us", paper="letter", title="Tapes"),
    progress=lambda done, total: steps.append(done),
)
assert all(path.exists() for path in (book.pdf, book.manifest, *book.svgs))
assert book.page_count > len(book.svgs) == len(steps)

chart = nomograms.chart("lateral", diameter="13.6mm", method="classic", style=Style(width="120mm"))
assert chart.to_pdf().startswith(b"%PDF")
assert "<svg" in chart.to_svg()
assert chart.to_png(40).startswith(b"\x89PNG")
chart.save("lateral.png", dpi=40)
chart.draw(Figure(figsize=(6, 6)).subplots())
assert isinstance(chart.figure(), Figure)

answer = nomograms.design_lateral(
    length="100m", head="10m", flow="0.15L/s", diameter="16mm", downhill="1%", reach=()
)
assert (answer["band"], round(answer["friction_loss_m"], 3)) == ("desirable", 1.615)
assert dict(answer) == answer.to_dict() == pickle.loads(pickle.dumps(answer)).to_dict()
assert str(answer) == answer.report("metric") != answer.report(units="us")
answer.chart(Style(theme="mono")).save("case.pdf")

main = Profile((0.0, 100.0), (10.0, 9.0), (0.0, 0.002))
assert nomograms.design_mainline(main, head="20m", required_head="17.5m")["feasible"]
assert nomograms.read_profile("examples/ground.csv").stations[0] == 0
try:
    nomograms.design_hose(length="30", head="5m")
except NomogramsError as error:
    assert isinstance(error, ValueError)
else:
    raise AssertionError("a length without a unit was taken")
