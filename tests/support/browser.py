"""Debian's Chromium, driven by Playwright, on pages that are files."""

import os
import shutil
from contextlib import contextmanager
from urllib.parse import quote, urlencode

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
DESKTOP = {"viewport": {"width": 1280, "height": 900}}

_QUIET = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)
_ANSWER_EACH = """async (addresses) => {
  const found = [];
  for (const address of addresses) {
    await new Promise((resolve) => {
      addEventListener("hashchange", resolve, { once: true });
      location.hash = `${address}${location.hash === `#${address}` ? "&" : ""}`;
    });
    const answer = document.getElementById("answer");
    const centres = (name) => [...document.querySelectorAll(`.trace .${name}`)].map(
      (circle) => [circle.cx.baseVal.value, circle.cy.baseVal.value]);
    found.push({
      ...answer.dataset,
      text: answer.querySelector("p").textContent,
      remark: document.querySelector(".remark").textContent,
      notes: document.querySelector(".notes").textContent,
      rings: centres("ring"),
      dots: centres("dot"),
      discs: centres("disc circle"),
    });
  }
  return found;
}"""


def chromium_path():
    return shutil.which("chromium") or shutil.which("chromium-browser")


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # root cannot have the sandbox
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium_path(), args=_QUIET, chromium_sandbox=not is_root
        )
        yield browser
        browser.close()


def address(case, sheet=None):
    """For the keywords of a `design_...` function."""
    flags = {
        name.replace("_", "-"): "true" if value is True else value for name, value in case.items()
    }
    return urlencode({"sheet": sheet, **flags} if sheet else flags, True, quote_via=quote)


def answers(page, cases, sheet=None):
    """What an open page shows for each case."""
    return answers_at(page, [address(case, sheet) for case in cases])


def answers_at(page, addresses):
    return page.evaluate(_ANSWER_EACH, addresses)
