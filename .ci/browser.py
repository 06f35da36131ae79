"""browser.py SPECIMENS: opens each kind of report in Chromium, and uses its controls.

Fails on a script error, a request to the network, a control that does nothing, or a name that is taken for markup.
"""
import json
import os
import shutil
import struct
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any, Callable
from xml.etree import ElementTree

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.ui import Select, WebDriverWait

KINDS = {"activity", "agreement", "all-to-all", "clean", "compare", "connectivity", "evaluate", "forward", "group", "links", "odd-names", "parcellate",
         "resolution", "study", *(f"simulate-{kind}" for kind in ("all-to-all", "extraction", "hubs", "links", "regularisation"))}
ODD = "</script><b>x"


class Reader:
    def __init__(self, downloads: Path) -> None:
        options = webdriver.ChromeOptions()
        for flag in ("headless=new", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update",
                     "disable-sync", "window-size=1300,1000", *["no-sandbox"] * (os.geteuid() == 0)):
            options.add_argument("--" + flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.browser: Any = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)})
        self.downloads, self.used = downloads, Counter[str]()

    def wait(self, done: Callable[[], Any]) -> Any:
        return WebDriverWait(self.browser, 60, 0.05).until(lambda _: done())

    def first(self, selector: str) -> Any:
        """The first that shows, brought to the middle of the window."""
        return self.browser.execute_script("const found = [...document.querySelectorAll(arguments[0])].find(one => one.checkVisibility());"
                                           "found?.scrollIntoView({block: 'center', behavior: 'instant'}); return found", selector)

    def text(self, element: Any) -> str:
        return str(self.browser.execute_script("return arguments[0].innerText", element))

    def read(self, page: Path) -> None:
        self.browser.get(page.resolve().as_uri())
        self.wait(lambda: self.first("body.live"))
        self.sort()
        self.choose()
        self.point()
        self.save("figure .tools button[title$=SVG]", "svg")
        if page.stem == "odd-names":
            assert self.text(self.first("main")).count(ODD) > 1 and not self.browser.find_elements("tag name", "b")
            self.save("[data-painting] > .tools button[title*=PNG]", "png")
        errors = [entry["message"] for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"]
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        asked = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
        outside = [url for url in asked if not url.startswith(("data:", "blob:", "chrome:")) and url != page.resolve().as_uri()]
        assert asked and not errors and not outside, (errors, outside)

    def sort(self) -> None:
        if title := self.first("th.number button"):
            title.click()
            cells = self.browser.execute_script("const title = arguments[0].parentElement; return [...title.closest('table').tBodies[0].rows]"
                                                ".map(row => row.cells[title.cellIndex].textContent)", title)
            numbers = [float(cell) for cell in (cell.replace(",", "").replace("−", "-") for cell in cells) if cell.lstrip("-").replace(".", "", 1).isdigit()]
            assert numbers == sorted(numbers) and self.first("th[aria-sort=ascending]"), cells
            self.used["sorting"] += 1

    def choose(self) -> None:
        if menu := self.first(".chooser select"):
            before = self.text(self.first("main"))
            Select(menu).select_by_index(1)
            assert self.text(self.first("main")) != before
            self.used["choosing"] += 1

    def point(self) -> None:
        if not (still := self.first("[data-painting] img")):
            return
        ActionChains(self.browser, 0).move_to_element(still).perform()
        self.used["pointing"] += bool(self.text(self.browser.find_element("id", "tip")))
        self.first("[data-painting] > .tools button").click()
        canvas = self.wait(lambda: self.first(".viewer canvas"))
        self.wait(lambda: self.text(self.first(".facts")))
        before = self.browser.execute_script("return arguments[0].toDataURL()", canvas)
        ActionChains(self.browser, 0).drag_and_drop_by_offset(self.first(".viewer canvas"), 120, 30).perform()
        self.wait(lambda: self.browser.execute_script("return arguments[0].toDataURL()", canvas) != before)
        parcels = Select(self.browser.find_elements("css selector", ".viewer select")[2])
        names = self.browser.execute_script("return [...document.querySelectorAll('.viewer select')[2].options].map(one => one.text)")
        if len(names) > 1:
            name = next((name for name in names if ODD in name), names[1])
            ActionChains(self.browser, 0).move_to_element(self.first(".facts")).perform()
            parcels.select_by_index(names.index(name))
            self.wait(lambda: self.text(self.first(".facts")).startswith(name))
            self.used["odd parcel"] += ODD in name
        self.used["turning"] += 1

    def save(self, selector: str, ending: str) -> None:
        if button := self.first(selector):
            button.click()
            file = self.wait(lambda: next((one for one in self.downloads.glob("*." + ending) if one.stat().st_size), None))
            if ending == "svg":
                assert len(ElementTree.parse(file).getroot()) > 1
            else:
                assert struct.unpack(">I", file.read_bytes()[16:20])[0] >= 2000
            file.unlink()
            self.used[ending] += 1


def main(specimens: Path) -> None:
    pages = {page.stem: page for page in sorted(specimens.glob("*/*.html"), key=lambda page: page.stat().st_size)}
    assert KINDS <= pages.keys(), f"No test wrote a report of {KINDS - pages.keys()}"
    with tempfile.TemporaryDirectory() as downloads:
        reader = Reader(Path(downloads))
        try:
            for kind, page in sorted(pages.items()):
                print(kind, flush=True)
                reader.read(page)
        finally:
            reader.browser.quit()
    print(dict(reader.used))
    assert all(reader.used[control] for control in ("sorting", "choosing", "pointing", "turning", "odd parcel", "svg", "png"))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
