"""The page in headless Chromium."""

import shutil

import networkx as nx
import pytest

import certify
import reference
from reference.core.instance import Instance
from reference.explain import notebook_view
from reference.explain.selection import Room
from reference.tasks import solve
from tests.explain.cases import BAITED, RUNS, data_of, levels_of, page_of, run, views_of

playwright = pytest.importorskip("playwright.sync_api")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no chromium on PATH")

MARKUP = [
    "</script><script>window.ran = 1</script>",
    "<!--",
    '"><img src=x onerror="window.ran = 1">',
    "&amp; $data ${script}",
    "</iframe>",
    "Zoë 図 😀",
]


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])
        yield chromium
        chromium.close()


@pytest.fixture
def show(browser, tmp_path):
    """Open pages from files. Any message on the console, and any further request, fails the test."""
    tab = browser.new_page(viewport={"width": 1280, "height": 900})
    trouble, files = [], []
    tab.on("console", lambda message: trouble.append(message.text))
    tab.on("pageerror", lambda error: trouble.append(str(error)))
    tab.on("request", lambda request: request.url in files or trouble.append(request.url))

    def show(text, fragment="", ready="#title:not(:empty)"):
        path = tmp_path / f"{len(files)}.html"
        path.write_text(text, encoding="utf-8")
        files.append(path.as_uri())
        tab.goto(path.as_uri() + fragment)
        tab.wait_for_selector(ready)
        return tab

    yield show
    tab.close()
    assert trouble == []


def names(tab, mark):
    return set(tab.locator(f"#picture .vertex{mark} .name").all_text_contents())


def test_stepping_by_keyboard_button_and_plot(show):
    instance, certificate = run("demo")
    steps = certificate["steps"]
    tab = show(page_of(instance, certificate))
    assert "Verified" in tab.inner_text("h1")
    assert names(tab, ".M") == set(certificate["answer"]["transversal"])

    tab.click("#route >> text=Lemma 8")
    tab.keyboard.press("ArrowRight")
    tab.click("#next")
    assert tab.inner_text("#title") == "Levels 1 to 4 of 8"
    assert tab.inner_text("#position") == "steps[6] to steps[9]"
    assert names(tab, ".centre") == set(steps[6]["centres"])
    assert tab.locator("#picture .wire.star").count() == len(steps[6]["leaves"])
    assert tab.locator("#picture .block.B").count() == len(steps[6]["B"])
    assert tab.text_content("#plot .cursor") == f"Φ = {steps[5]['phi']:,}"  # of the weights that level 1 gets
    assert "×2,400" in tab.locator("#picture .copies").all_text_contents()
    assert "The constellation" in tab.inner_text("#terms")
    tab.keyboard.press("Shift+ArrowRight")
    tab.keyboard.press("ArrowLeft")
    tab.wait_for_url("**#step-12")
    assert tab.is_hidden("#omitted")

    tab.click("#plot", position={"x": tab.locator("#plot").bounding_box()["width"] - 2, "y": 40})
    assert tab.inner_text("#title") == "Base"
    tab.click("#to-swap")
    assert tab.locator("#picture .swap").count() == len(next(filter(None, (s.get("swaps") for s in steps))))
    tab.click("#to-largest")
    assert tab.locator("#picture .block.B").count() == max(len(step.get("B", ())) for step in steps)


def test_the_keyboard_reaches_every_vertex_with_visible_focus(show):
    tab = show(page_of(*run("bare")))
    tab.keyboard.press("Tab")
    assert tab.evaluate("document.activeElement.id") == "picture"
    assert tab.evaluate("getComputedStyle(document.activeElement).outlineStyle") == "solid"
    seen = set()
    for _ in BAITED.index:
        seen.add(tab.text_content("#inspector b"))
        tab.keyboard.press("ArrowRight")
    assert seen == set(BAITED.index)


def test_every_kind_of_view_draws_within_a_narrow_screen(show):
    walk = """() => {
        const seen = [];
        for (let i = 0; i <= byId("slider").max; i++) {
            seen.push([byId("title").textContent, document.documentElement.scrollWidth <= innerWidth]);
            byId("next").click();
        }
        return seen;
    }"""
    for name in RUNS:
        page = page_of(*run(name), room=Room(12, 10**4))
        tab = show(page)
        tab.set_viewport_size({"width": 360, "height": 700})
        tab.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")
        assert tab.evaluate(walk) == [[view["title"], True] for view in data_of(page)["views"]], name


def test_a_rejected_certificate_opens_at_its_fault(show):
    instance, certificate = run("theorem-7")
    i = levels_of(certificate)[5]
    step = certificate["steps"][i]
    step["D"].remove(step["leaves"][0])
    verdict = certify.check(instance.to_json(), certificate)
    tab = show(page_of(instance, certificate))
    assert "Rejected" in tab.inner_text("h1")
    assert tab.text_content("#claim") == verdict.message
    assert tab.inner_text("#position") == f"steps[{i}]"
    assert names(tab, ".fault") == set(verdict.vertices) != set()
    assert tab.locator(".check.unchecked").count() > 0 == tab.locator(".check.holds").count()
    tab.keyboard.press("ArrowLeft")
    assert names(tab, ".fault") == set()
    tab.click("#to-fault")
    assert tab.inner_text("#position") == f"steps[{i}]"


@pytest.mark.parametrize("chosen", [MARKUP[:2], MARKUP[1:3], [MARKUP[0], MARKUP[3]]])
def test_names_stay_text(show, chosen):
    instance = Instance([MARKUP[::2], MARKUP[1::2]], [MARKUP[1:3], [MARKUP[0], MARKUP[3]]])
    tab = show(page_of(instance, {"task": "it", "answer": {"transversal": chosen}}))
    tab.click("summary")
    seen = []
    for vertex in tab.locator("#picture .vertex").all():
        vertex.hover()
        seen.append(tab.text_content("#inspector b"))
    assert sorted(seen) == sorted(MARKUP)
    assert set(chosen) <= set(tab.locator("td").all_text_contents())
    assert tab.evaluate("[window.ran, document.images.length, document.scripts.length]") == [None, 0, 2]


def test_a_figure_beyond_a_float_keeps_its_digits(show):
    instance = Instance([["a", "b"]], [], {"a": 10**30 + 1})
    tab = show(page_of(instance, solve(instance, "weighted", detail="answer").to_json()))
    assert "≈ 1×10³⁰" in tab.inner_text("#panel")
    tab.check("#exact")
    assert f"{10**30 + 1} ≥ {10**30 + 1}/2" in tab.inner_text("#panel")


def test_greek_letters_keep_their_case_and_cliques_are_drawn(show):
    assert "Why no γ is worth more than τ" in show(page_of(*run("lp"))).inner_text("#panel")
    cliques = views_of("heaviest")[0]["picture"]["cliques"]
    tab = show(page_of(*run("heaviest")))
    assert tab.locator("#picture .band").count() == len(cliques) > 0
    assert tab.locator("#picture .badge.clique").count() == sum(len(C["members"]) for C in cliques)


def test_the_address_names_a_step_and_the_theme_follows_the_system(show):
    tab = show(page_of(*run("demo")), "#step-8")
    assert tab.inner_text("#position") == "steps[6] to steps[9]"
    background = "getComputedStyle(document.body).backgroundColor"
    light = tab.evaluate(background)
    tab.emulate_media(color_scheme="dark")
    assert tab.evaluate(background) != light
    assert tab.get_attribute("meta[http-equiv]", "content").startswith("default-src 'none';")


def test_views_in_a_notebook_keep_to_themselves(show):
    instance, certificate = run("theorem-5")
    first = notebook_view(instance.to_json(), certificate)
    second = reference.independent_transversal(nx.empty_graph(MARKUP), [MARKUP[:3], MARKUP[3:]])._repr_html_()
    tab = show(f'<!DOCTYPE html><h2 id="title">Notebook</h2>{first}{second}', ready="iframe")
    one, two = (tab.frame_locator(f"iframe >> nth={i}") for i in (0, 1))
    one.locator("#next").click()
    assert one.locator("#title").inner_text() == "Theorem 5"
    assert int(one.locator("#slider").get_attribute("max")) == len(views_of("theorem-5")) - 1
    playwright.expect(two.locator("#title")).to_have_text("Answer")
    assert tab.locator("body > *").count() == 3
    assert tab.evaluate("document.querySelector('iframe').contentDocument") is None
