"""The page in a user's hands, on a screen that is 360 px wide."""

import re
from urllib.parse import parse_qsl

import pytest
from browser import PHONE, answers
from paper import page_texts

import nomograms

pytestmark = pytest.mark.xdist_group("book")

CASE = "sheet=lateral-pe-16&length=100m&head=10m&flow=0.1L/s&downhill=1%25"


def variation(page):
    return float(page.get_attribute("#answer", "data-pressure-variation"))


def in_address(page, part):
    """The case in the address, once it has caught up."""
    page.wait_for_url(re.compile(part))
    return dict(parse_qsl(page.url.partition("#")[2]))


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def touch(page, *fingers):
    """Each finger moves from its first place to its second."""
    session = page.context.new_cdp_session(page)
    for step in range(5):
        points = [
            {"x": x + (to_x - x) * step / 4, "y": y + (to_y - y) * step / 4, "id": number}
            for number, ((x, y), (to_x, to_y)) in enumerate(fingers)
        ]
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.evaluate("new Promise(requestAnimationFrame)")


def test_the_trace_follows_a_finger_and_the_address_holds_the_case(book, visit):
    page = visit(book.html, CASE)
    handle = page.get_by_role("button", name="Change the slope")
    handle.evaluate("(handle) => handle.scrollIntoView({ block: 'center' })")
    (x, y), scrolled = centre(handle), page.evaluate("scrollY")
    touch(page, ((x, y), (x - 30, y + 12)))
    assert centre(handle) == pytest.approx((x - 30, y), abs=1)
    assert page.evaluate("scrollY") == scrolled
    case = in_address(page, f"uphill={page.input_value('[name=uphill]')}%25")
    assert case.pop("sheet") == "lateral-pe-16"
    true = nomograms.design_lateral(pipe="PE 16", **case)["pressure_variation"]
    assert variation(page) == pytest.approx(true, abs=0.003)
    page.reload()
    assert variation(page) == pytest.approx(true, abs=0.003)


@pytest.mark.sweep
def test_two_fingers_zoom_and_a_handle_still_follows(book, visit):
    page = visit(book.html, CASE)
    width = page.locator(".paper").bounding_box()["width"]
    x, y = centre(page.locator(".trace .dot"))
    touch(page, ((x, y - 25), (x, y - 50)), ((x, y + 25), (x, y + 50)))
    assert page.locator(".paper").bounding_box()["width"] == pytest.approx(2 * width, rel=0.02)
    assert centre(page.locator(".trace .dot")) == pytest.approx((x, y), abs=3)
    handle = page.get_by_role("button", name="Change the flow")
    handle.scroll_into_view_if_needed()
    x, y = centre(handle)
    touch(page, ((x, y), (x, y - 40)))
    assert centre(handle) == pytest.approx((x, y - 40), abs=1)
    for _ in range(2):
        page.get_by_role("button", name="Zoom out").click()
    assert page.locator(".paper").bounding_box()["width"] == pytest.approx(width)


def test_the_keyboard_reaches_the_handles_and_the_fields(book, visit):
    page = visit(book.html, CASE)
    before = variation(page)
    length = page.get_by_label("Length of a run", exact=True)
    page.get_by_label("Flow into the run: unit").focus()
    for key in ("Tab", "ArrowLeft"):
        page.keyboard.press(key)
    assert float(length.input_value()) > 100
    assert variation(page) > before
    page.get_by_label("Product").focus()
    page.keyboard.press("Tab")
    page.keyboard.type("100\n")
    assert page.evaluate("document.activeElement.name") == "downhill"
    assert variation(page) == before


@pytest.mark.sweep
def test_every_handle_moves_its_case_and_every_control_has_a_name(live_svgs, open_book):
    kinds = {svg.stem.rpartition("-pvc")[0] or svg.stem.split("-")[0]: svg for svg in live_svgs}
    assert len(kinds) == 9
    for svg in kinds.values():
        answers(open_book, [{}], svg.stem)
        assert open_book.evaluate(_CHECK_SHEET) == [], svg.stem


_CHECK_SHEET = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const typed = () => `${all("form input").map((input) => input.value)}`;
  const stuck = all(".handle").filter((handle) => {
    const before = typed();
    for (const key of ["ArrowDown", "ArrowLeft"]) {
      handle.dispatchEvent(new KeyboardEvent("keydown", { key }));
    }
    return typed() === before;
  });
  const poor = all("input, select, button").filter((control) => {
    const name = control.ariaLabel || control.labels[0]?.textContent || control.textContent;
    const { width, height } = control.getBoundingClientRect();
    return name.length < 2 || (width > 0 && Math.min(width, height) < 44);
  });
  const box = (selector) => document.querySelector(selector).getBoundingClientRect();
  const answer = box("#answer");
  return [
    ...[...stuck, ...poor].map((element) => element.outerHTML),
    ...(all(".disc").length <= all(".steps li").length ? [] : ["a disc has no step"]),
    ...(all(".handle").length ? [] : ["there is no handle"]),
    ...(box("form").bottom <= box("figure").top ? [] : ["the inputs are not above the chart"]),
    ...all("form input").filter((input) => !input.inputMode).map((input) => input.outerHTML),
    ...(document.documentElement.scrollWidth > 360 ? ["the page is too wide"] : []),
    ...(answer.top > 0 && answer.bottom <= innerHeight ? [] : ["the answer is out of view"]),
  ];
}"""


def test_a_mistake_is_explained_beside_its_field(book, visit):
    page = visit(book.html, CASE)
    field = page.get_by_label("Inlet pressure", exact=True)
    field.fill("1 barr")
    note = page.locator(f"#{field.get_attribute('aria-describedby')}")
    assert "“barr” is not a unit" in note.inner_text()
    assert field.get_attribute("aria-invalid") == "true"
    assert page.get_attribute("#answer", "data-verdict") is None
    assert page.locator(".trace .dot").count() == 0
    note.get_by_role("button", name="1 bar").tap()
    assert (field.input_value(), note.inner_text()) == ("1", "")
    assert in_address(page, "head=1bar")
    assert "Desirable: the pressure varies by" in page.get_by_role("status").inner_text()


@pytest.mark.sweep
def test_picking_a_product_keeps_the_case_and_reaches_can_be_added(book, visit):
    page = visit(book.html, CASE)
    page.get_by_label("Product").select_option(label="PE 12")
    assert in_address(page, "pe-12") == dict(parse_qsl(CASE)) | {"sheet": "lateral-pe-12"}
    assert page.get_attribute("#answer", "data-verdict") == "not-acceptable"
    answers(
        page,
        [{"head": "10m", "flow": "0.1L/s", "diameter": "16mm", "reach": "50m:level"}],
        "nonuniform",
    )
    page.get_by_role("button", name="Add a reach").click()
    page.get_by_role("group", name="Reach 2").get_by_label("Slope", exact=True).fill("2%")
    page.get_by_role("button", name="Remove reach 1").click()
    assert in_address(page, "16mm&reach=50m:2")["reach"] == "50m:2%:downhill"
    page.get_by_label("Your question").select_option(label="Is the whole block even enough?")
    assert in_address(page, "block")["sheet"].startswith("block-")


@pytest.mark.sweep
@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
def test_names_and_the_address_stay_text(file, tmp_path, visit):
    name = "</script></noscript><img src=x onerror=alert(1)>{pipe}$&"
    catalog = file(f"name,inside diameter (mm),series\n{name},22,{name}\n")
    style = nomograms.Style(title=name, organisation=name)
    built = nomograms.build(catalog, tmp_path / "book", html=True, style=style)
    page = visit(built.html)
    assert page.title() == page.inner_text("h1") == name
    assert name in page.text_content("hgroup")
    mainline = next(svg.stem for svg in built.svgs if svg.stem.startswith("sizing"))
    assert name in answers(page, [{}], mainline)[0]["text"]
    assert name in answers(page, [{}], name)[0]["text"]
    answers(page, [{"flow": f"1{name[:30]}", "gradient": name}], mainline)
    assert name[:30] in page.inner_text("form")
    assert page.locator("img").count() == 0


@pytest.mark.sweep
def test_the_policy_stops_a_script_that_is_not_ours(browser, saved):
    path = saved(nomograms.chart("mainline"))
    extra = "<script>document.title = 'ran'</script></body>"
    path.write_bytes(path.read_bytes().replace(b"</body>", extra.encode()))
    with browser.new_page() as page:
        page.goto(path.as_uri())
        assert page.title() != "ran"
        assert page.get_attribute("#answer", "data-verdict") == "desirable"


@pytest.mark.sweep
def test_without_scripts_every_chart_is_shown(browser, book):
    with browser.new_page(java_script_enabled=False, **PHONE) as page:
        page.goto(book.html.as_uri())
        assert page.get_by_role("img").count() == len(book.svgs)
        assert page.get_by_role("img").last.bounding_box()["width"] > 359
        assert page.locator("use").first.bounding_box()["width"] > 50
        assert page.locator(".example").first.is_visible()


@pytest.mark.sweep
@pytest.mark.parametrize("host", ["blocks", "strips", "strips the data"])
def test_where_a_host_stops_the_script_a_notice_and_a_chart_are_shown(
    host, browser, book, tmp_path
):
    """In each case the browser runs scripts, so it shows nothing that is in `noscript`."""
    markup, policy = book.html.read_text(encoding="utf-8"), "script-src 'none'"
    changed = {
        "blocks": markup.replace(
            "<head>", f'<head><meta http-equiv="Content-Security-Policy" content="{policy}">'
        ),
        "strips": re.sub(r"<script.*?</script>", "", markup, flags=re.DOTALL),
        "strips the data": re.sub(r"<script type.*?</script>", "", markup, flags=re.DOTALL),
    }
    (tmp_path / "hosted.html").write_text(changed[host], encoding="utf-8")
    with browser.new_page(**PHONE) as page:
        page.goto((tmp_path / "hosted.html").as_uri())
        assert "open the file in a web browser" in page.inner_text(".notice")
        assert page.get_by_role("img").bounding_box()["width"] > 359
        assert page.locator(".example").first.is_visible()


def test_the_script_replaces_the_notice_and_opens_on_the_longest_run(book, visit):
    page = visit(book.html)
    assert page.locator(".notice").count() == 0
    assert page.get_by_role("img").count() == 1
    assert page.input_value("[name=question]") == "How long may a run be?"
    assert re.search(r"The longest desirable run is \d+ m", page.inner_text("#answer"))


def test_a_case_prints_on_one_page(book, visit):
    (text,) = page_texts(visit(book.html, CASE).pdf(format="A4"))
    assert "Desirable: the pressure varies by" in text
    assert "Flow into the run" in text
    assert "Your question" not in text


def test_it_follows_the_language_units_and_brand(saved, visit, tmp_path):
    from PIL import Image

    Image.new("RGB", (90, 30), "green").save(tmp_path / "logo.png")
    brand = {"logo": tmp_path / "logo.png", "accent": "7a1f4b", "embed_fonts": True}
    style = nomograms.Style(language="es", units="us", **brand)
    page = visit(saved(nomograms.chart("lateral", diameter="0.6in", style=style)))
    assert page.get_attribute("html", "lang") == "es"
    assert re.search(r"Deseable: la presión varía un \d+,\d %", page.inner_text("#answer"))
    assert page.get_by_label("Caudal del ramal: unidad").locator(":checked").text_content() == "gpm"
    assert page.evaluate("document.querySelector('header img').naturalWidth") == 90
    assert (
        page.evaluate("getComputedStyle(document.querySelector('h1')).color") == "rgb(122, 31, 75)"
    )


@pytest.mark.sweep
@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
def test_other_charts_and_answers_give_a_still_page(saved, visit):
    page = visit(saved(nomograms.chart("flow-variation")))
    assert page.get_by_role("img").is_visible()
    assert not page.locator("#answer").is_visible()
    answer = nomograms.design_lateral(pipe="Tape 16", length="100m", head="1bar")
    page = visit(saved(answer.chart()))
    assert str(answer).split(":")[0] in page.inner_text(".outcome")
    assert page.locator(".nm-step circle").first.is_visible()
