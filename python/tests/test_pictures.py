"""Matplotlib, notebooks, and the viewer in a real browser."""

import os
import re
import shutil
import socket
import subprocess
import xml.etree.ElementTree
from http.client import HTTPConnection
from urllib.parse import parse_qs, urlsplit

import matplotlib.pyplot as plt
import numpy as np
import oracle
import pytest
from playwright.sync_api import expect, sync_playwright

import relgb.tda as tda

LABELS = ["<img src=x onerror=alert(1)>", "$\\oops{$", "a & b"]


def image_module(channels):
    image = np.random.default_rng(0).uniform(size=(8, 8, channels))
    return tda.cubical(image, labels=LABELS[:channels]).homology(0)


@pytest.mark.parametrize("channels", [1, 2, 3])
def test_plots(channels):
    figure, (other, ax) = plt.subplots(1, 2)
    module = image_module(channels)
    assert module.plot(ax) is ax
    figure.canvas.draw()
    assert ax.get_xlabel() == LABELS[0] and ax.has_data() and not other.has_data()
    assert LABELS[0] in "".join(xml.etree.ElementTree.fromstring(module._repr_svg_()).itertext())


def test_a_plot_shows_the_dimensions_the_right_way_up():
    module = tda.degree_rips(oracle.cloud(0, 20)[0]).homology(0)
    ax = module.plot(plt.figure().gca(), box=[[0, 6], [1, 0]], resolution=2)
    expected = module.hilbert_function([[0.25, 4.5], [0.75, 4.5], [0.25, 1.5], [0.75, 1.5]])
    assert list(ax.images[0].get_array().filled(0).ravel()) == list(expected)
    assert ax.get_ylim() == (6, 0)
    tda.function_rips([[0, 0]], [0]).homology(1).plot(plt.figure().gca())


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium")
    assert path, "chromium is not on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1100, "height": 640})
    page.answers, faults = [], []
    page.on("response", lambda response: page.answers.append(response))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    yield page
    assert not faults
    assert len({urlsplit(answer.url).netloc for answer in page.answers}) == 1
    page.close()


def settle(page):
    expect(page.locator("body")).to_have_attribute("aria-busy", "false", timeout=30_000)
    assert page.inner_text("#error") == ""


def last_answer(page, name):
    answer = [answer for answer in page.answers if f"/{name}?" in answer.url][-1]
    query = parse_qs(urlsplit(answer.url).query)
    words = {key: value.replace("_", "nan").split(",") for key, (value,) in query.items()}
    return {key: np.array(value, float) for key, value in words.items()}, answer.json()


def check_barcode(page, module):
    settle(page)
    line, answer = last_answer(page, "barcode")
    (bars,) = module.barcodes(line["base"], line["direction"])
    bars = bars[(bars[:, 0] <= 1) & (bars[:, 1] > 0)]
    oracle.assert_same_bars(np.nan_to_num(np.array(answer["bars"], float), nan=np.inf), bars)
    assert re.fullmatch(f"{len(bars)} bars?", page.inner_text("#count"))
    return page.evaluate("document.getElementById('barcode').toDataURL()")


def check_plane(page, module):
    settle(page)
    query, answer = last_answer(page, "plane")
    cells = np.random.default_rng(0).integers(0, answer["samples"], (200, 2))
    grades = np.tile(query["at"], (200, 1))
    places = (cells + 0.5) / answer["samples"]
    grades[:, np.isnan(query["at"])] = query["first"] + places * (query["last"] - query["first"])
    shown = np.reshape(answer["dimensions"], (answer["samples"], -1))[cells[:, 1], cells[:, 0]]
    assert shown.any() and list(shown) == list(module.hilbert_function(grades))
    return answer


def test_the_barcode_follows_the_line(page):
    module = tda.degree_rips(oracle.cloud(0, 30)[0]).homology(0)
    with module.view(browser=False, block=False) as viewer:
        page.goto(viewer.url)
        assert check_plane(page, module)["totals"] == [len(step) for step in module.betti()]
        pictures = {check_barcode(page, module)}
        page.mouse.move(300, 300)
        page.mouse.down()
        for height in (200, 120):
            page.mouse.move(200, height, steps=3)
            pictures.add(check_barcode(page, module))
        page.mouse.up()
        page.keyboard.press("Shift+ArrowLeft")
        pictures.add(check_barcode(page, module))
        assert len(pictures) == 4
        with page.expect_response("**/plane?*"):
            page.mouse.wheel(0, -200)
        check_plane(page, module)


def test_sliders_pick_the_slice_and_labels_stay_text(page):
    module = image_module(3)
    with module.view(title=LABELS[0], browser=False, block=False) as viewer:
        page.goto(viewer.url)
        before = check_plane(page, module)
        page.locator("input:visible").fill("0.9")
        assert check_plane(page, module) != before
        page.select_option("select", index=2)
        check_plane(page, module)
        check_barcode(page, module)
        assert page.inner_text("h1") == LABELS[0] and LABELS[0] in page.inner_text("#slice")
        assert page.locator("img").count() == 0


def test_the_command_serves_a_file(page, tmp_path):
    module = image_module(1)
    module.save(tmp_path / "bars.scc")
    command = [os.path.join(os.environ["RELGB_BUILD"], "relgb"), "view", tmp_path / "bars.scc"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            page.goto(server.stdout.readline().strip())
            check_barcode(page, module)
        finally:
            server.terminate()


def test_only_the_token_opens_the_page_and_closing_ends_it():
    module = image_module(2)
    with module.view(browser=False, block=False) as viewer:
        address = urlsplit(viewer.url)

        def status(path):
            connection = HTTPConnection(address.netloc)
            connection.request("GET", path)
            return connection.getresponse().status

        assert address.hostname == "127.0.0.1" and status(address.path) == 200
        assert {status(path) for path in ("/", "/module", f"{address.path[:-2]}/module")} == {403}
        assert status(f"{address.path}barcode?base=0,x&direction=1,1") == 400
        assert status(f"{address.path}other") == 404
        with pytest.raises(ValueError, match="cannot listen"):
            module.view(port=address.port, browser=False, block=False)
        with module.view(browser=False, block=False) as second:
            assert urlsplit(second.url).path != address.path
    with pytest.raises(OSError), socket.create_connection(("127.0.0.1", address.port)) as closed:
        closed.sendall(f"GET {address.path} HTTP/1.0\r\n\r\n".encode())
        if not closed.recv(1):
            raise ConnectionResetError
