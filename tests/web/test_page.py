"""The page in a real browser."""

import json
import re
import zipfile

import pytest
from playwright.sync_api import expect

import pruzhina
from browser import Page, chromium, served
from springs import DUTY, ROOT, program, run

pytestmark = pytest.mark.xdist_group("page")
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser_and_address():
    with chromium(program("chromium")) as browser, served("--lang", "en") as address:
        yield browser, address


@pytest.fixture
def page(browser_and_address):
    page = Page(*browser_and_address)
    yield page
    page.tab.context.close()
    assert page.faults == []


def by_the_command_line(tmp_path, spec, *options):
    (tmp_path / "spring.json").write_text(json.dumps(spec))
    assert run("build", tmp_path / "spring.json", "-o", tmp_path / "out", *options).exit_code == 0
    return {f"spring/{path.name}": path.read_bytes() for path in (tmp_path / "out/spring").iterdir()}


def unzipped(download):
    with zipfile.ZipFile(download.path()) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.mark.parametrize(
    ("kind", "typed", "clean", "shown"),
    [
        ("compression", {"F2": "1,1 кН", "h": "20,5"}, {"F2": 1100, "h": 20.5}, "F₂ = 1100 Н"),
        ("extension", {"F2": "25 кгс", "hand": "left"}, {"F2": 245.16625, "hand": "left"}, "левое"),
        ("torsion", {"M2": "5,5 Н·м"}, {"M2": 5500}, "M₂ = 5500 Н·мм"),
        ("disc", {"F2": "9 000", "parallel": 2}, {"F2": 9000, "parallel": 2}, "по 2 шт"),
    ],
)
def test_each_kind_is_designed_drawn_and_turned(kind, typed, clean, shown, page, tmp_path):
    (tmp_path / "starter.toml").write_bytes(run("new", kind).stdout_bytes)
    result = pruzhina.solve(pruzhina.load(tmp_path / "starter.toml").to_dict() | clean)
    page.choose(kind)
    page.type(**typed)
    for key in ("D1", "mass"):
        assert float(page.figure(key).inner_text()) == pytest.approx(result.values[key], rel=0.005)
    assert page[".checks li"].count() == len(result.checks) and shown in page["#paper svg"].text_content()

    page.open("model")
    pictures = set()
    for state in range(3):
        page["#states label"].nth(state).click()
        page[f"#model[data-state='{state}']"].wait_for()
        pictures.add(page.tab.screenshot(clip={"x": 400, "y": 130, "width": 600, "height": 600}))
    page["#canvas"].press("ArrowUp")
    pictures.add(page.tab.screenshot(clip={"x": 400, "y": 130, "width": 600, "height": 600}))
    assert len(pictures) == 4


def test_an_error_shows_at_its_field_and_loses_nothing(page):
    page.type(F2="1,1 кН", h="двадцать")
    expect(page.field("h")).to_have_attribute("aria-invalid", "true")
    assert "must be a length" in page["#fault-h"].inner_text() and page["#kit"].is_disabled()
    page.tab.reload()
    page.settle()
    page["#language"].select_option("ru")
    expect(page["#fault-h"]).to_contain_text("ожидается длина")
    assert [page.field(key).input_value() for key in ("F2", "h")] == ["1,1 кН", "двадцать"]
    page.type(h="60")
    assert page["#fault-h"].inner_text() == "" and "НЕ ПРОЙДЕН" in page["#paper svg"].text_content()
    expect(page["#advice"]).to_contain_text("в направляющих")
    page.type(guided="true")
    assert page["[data-check=slenderness]"].get_attribute("class") == "pass" and page["#kit"].is_enabled()


def test_a_slow_answer_never_replaces_a_newer_one(page):
    held = []
    page.tab.route(
        "**/page/view*", lambda route: held.append(route) if "900" in route.request.post_data else route.continue_()
    )
    page.field("F2").fill("900")
    page.type(F2="1100")
    with page.tab.expect_event("requestfinished"):
        held[0].continue_()
    page.tab.wait_for_timeout(200)
    assert page.figure("F2").inner_text() == "1100" and "F₂ = 1100" in page["#paper svg"].text_content()


def test_the_kit_is_the_command_lines_and_building_it_does_not_block_the_page(page, tmp_path):
    with page.tab.expect_download(timeout=120_000) as started:
        page["#kit"].click()
        page.type(h="25")
        assert page["#kit"].get_attribute("aria-busy") == "true" and page.figure("l0").inner_text() != "74.45"
    expected = by_the_command_line(tmp_path, DUTY)
    assert started.value.suggested_filename == "spring.zip" and unzipped(started.value) == expected
    page.type(h="20")
    page["#one-file"].press("Enter")
    one = page.download(lambda: [page.tab.keyboard.press(key) for key in ("Tab", "Tab", "Tab", "Enter")])
    assert (one.suggested_filename, one.path().read_bytes()) == ("spring.step", expected["spring/spring.step"])


def test_an_alternative_is_picked_from_the_table_or_the_plot(page, tmp_path):
    listed = pruzhina.search({key: own for key, own in DUTY.items() if key != "D"}).candidates
    page.open("alternatives")
    page["#found tbody tr"].first.focus()
    for key in ("ArrowDown", "Enter"):
        page.tab.keyboard.press(key)
    expect(page.field("D")).to_have_value(f"{listed[1].result.values['D']:g}")
    page["#found circle[data-place='4']"].click()
    expect(page["#found tr.taken"]).to_have_attribute("data-place", "4")
    kit = unzipped(page.download(page["#kit"].click))
    assert kit == by_the_command_line(tmp_path, DUTY, "--set", "D=", "--pick", 4)
    page["#untake"].click()
    assert [page.field(key).input_value() for key in "Dd"] == ["50", ""]

    page.type(bore="20")
    expect(page["#found h2"]).to_have_text("No spring fits.")
    page[".relaxation button"].first.click()
    expect(page["#found tr[data-place]"].first).to_be_visible()


def test_a_pick_follows_the_spring_and_the_task_and_not_a_place_in_the_list(page):
    page.type(D="", D1="40…60")
    page.open("alternatives")
    rows = page["#found tr[data-place]"]
    rows.nth(2).click()
    sizes = rows.nth(2).locator(".unbroken").inner_text()
    assert 40 <= float(page.field("D1").input_value()) <= 60
    with page.tab.expect_response("**/page/alternatives*"):
        page["#rank"].select_option("length")
    expect(rows.nth(2)).not_to_contain_text(sizes)
    assert page["#found tr.taken .unbroken"].all_inner_texts() in ([], [sizes])
    page.type(n="7")
    page["#untake"].click()
    assert [page.field(key).input_value() for key in ("D1", "n")] == ["40…60", ""]

    page.tab.route("**/page/alternatives*", lambda route: None)
    page.type(F2="1500")
    rows.first.click()
    assert [page.field(key).input_value() for key in ("F2", "d")] == ["1500", ""]


def test_each_tab_keeps_its_own_work(page):
    other = page.tab.context.new_page()
    other.goto(page.tab.url)
    other.wait_for_selector("body[data-state=solved]")
    page.type(F2="1234")
    other.click("#tab-batch")
    page.tab.reload()
    expect(page.field("F2")).to_have_value("1234")


def test_an_opened_file_is_the_whole_form_until_it_is_undone(page, tmp_path):
    page.type(F2="1234", **{"title.approved_by": "Четвертая"})
    (tmp_path / "a.toml").write_text('kind = "compression"\n"h (см)" = "2,5x"', encoding="utf-8")
    page["#file"].set_input_files(tmp_path / "a.toml")
    expect(page.field("h")).to_have_value("2,5x см")
    assert page.field("title.approved_by").input_value() == ""
    page["#untake"].click()
    assert [page.field(key).input_value() for key in ("F2", "title.approved_by")] == ["1234", "Четвертая"]


def test_the_form_shows_a_companys_defaults_and_keeps_what_a_file_states(browser_and_address, tmp_path):
    (tmp_path / "company.toml").write_text("temperature = 200\nhand = 'left'")
    (tmp_path / "a.json").write_text(json.dumps(DUTY | {"temperature": 20, "hand": "right"}))
    with served("--lang", "en", "--defaults", tmp_path / "company.toml") as address:
        page = Page(browser_and_address[0], address)
        assert page.field("temperature").get_attribute("placeholder") == "200"
        assert page.field("hand").locator("option:checked").inner_text() == "left"
        page["#file"].set_input_files(tmp_path / "a.json")
        expect(page["#paper svg"]).to_contain_text("правое")
        assert page.field("temperature").input_value() == "20"
        page.tab.context.close()


def test_a_spring_is_taken_from_each_catalogue(page):
    page.open("catalogue")
    page["#stock th input"].nth(1).fill("50")
    page["#stock th input"].nth(3).fill("1,7…1,9")
    page["#stock tbody tr"].filter(has_text="081").click()
    expect(page["#verdict"]).to_contain_text("50×20×1,8×1,4")
    page["#catalogues label"].nth(1).click()
    page["#stock tbody tr"].filter(has_text="M 63 L 23").click()
    expect(page["#verdict"]).to_contain_text("M 63 L 23")


def test_a_dropped_table_gives_all_its_kits(page):
    table = "Имя;Вид;Материал;P1, кгс;P2, кгс;Ход;D;Цех\nклапан;сжатия;60С2А;40,8;102;20;50;7\nплохая;сжатия;60С2А;x"
    script = "text => { const files = new DataTransfer(); files.items.add(new File([text], 'ряд.csv')); return files; }"
    page["body"].dispatch_event("drop", {"dataTransfer": page.tab.evaluate_handle(script, table)})
    expect(page["#progress"]).to_contain_text("2 of 2")
    assert re.search(
        r'"Цех".*клапан\s+PASS.*ERROR\s+ряд.csv, row 3, column D', page["#springs"].inner_text(), re.DOTALL
    )
    download = page.download(page["#progress a"].click)
    files = unzipped(download)
    assert download.suggested_filename == "ряд.zip" and len(files) == 7 and "summary.xlsx" in files
    assert json.loads(files["клапан/клапан.json"])["values"]["F2"] == 1000.2783
    page["#springs tbody tr"].first.click()
    expect(page.field("F2")).to_have_value("1000.2783")


@pytest.mark.parametrize("sample", ["compression-hot", "disc-mixed", "gost13765-compression"])
def test_a_spec_is_opened_and_saved_whole(sample, page, tmp_path):
    path = ROOT / f"samples/{sample}.toml"
    page["#file"].set_input_files(path)
    expect(page.field("name")).to_have_value(sample)
    saved = page.download(lambda: page.tab.keyboard.press("Control+s"))
    saved.save_as(tmp_path / saved.suggested_filename)
    assert pruzhina.load(tmp_path / f"{sample}.toml") == pruzhina.load(path) and page["#banner"].is_hidden()


def test_user_text_stays_text_and_the_sheet_zooms(page):
    text = "<img src=x>&amp;</text>"
    page.type(**{"title.designation": text})
    assert text in page["#paper svg"].text_content()
    whole = page["#paper svg"].get_attribute("viewBox")
    page["#paper"].press("+")
    page.type(F2="1010")
    assert float(page["#paper svg"].get_attribute("viewBox").split()[2]) < 0.8 * float(whole.split()[2])
    page.type(material=text)
    assert text in page["#fault-material"].inner_text() and page["main img"].count() == 0


def in_sight(page):
    return page["#form [name]:visible"].evaluate_all("fields => fields.map(field => field.name)")


def test_a_task_brings_its_example_and_its_fields_and_spares_what_was_typed(page):
    assert in_sight(page) == ["F1", "F2", "h", "material", "D"]
    page.start("discs")
    assert page.field("F2").input_value() == "10 кН" and "series" in in_sight(page)
    page.start("range")
    page.start("measured")
    assert page.field("n1").input_value() == "9.5" and "F1" not in in_sight(page)
    page.choose("extension")
    page.type(l0_hooks="56")
    page.start("cyclic")
    assert page.field("l0_hooks").input_value() == "56" and {"l0_hooks", "cycles"} <= set(in_sight(page))
    assert page["#life"].is_visible() and page["#guide"].get_attribute("href") == "docs/ru/cyclic.md"


def test_folding_hides_no_field_that_is_filled_or_at_fault(page):
    page.type(temperature="80")
    assert "cycles" in in_sight(page)
    page["[data-section=Conditions] .fold"].click()
    assert "temperature" in in_sight(page) and "cycles" not in in_sight(page)
    page.type(material="МАРКА")
    at_fault = page["[aria-invalid=true]"].evaluate_all("fields => fields.map(field => field.name)")
    assert at_fault and set(at_fault) <= set(in_sight(page))


def test_the_guide_opens_an_example_once_and_it_can_be_undone(page):
    page.type(F2="1234")
    page.tab.goto(f"{page.tab.url}docs/ru/lengths.md")
    page[".example"].first.click()
    expect(page.field("F2")).to_have_value("100 кгс")
    page["#untake"].click()
    page.tab.reload()
    expect(page.field("F2")).to_have_value("1234")
