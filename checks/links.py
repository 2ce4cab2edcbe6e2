"""Fails on a dead link in a page of the packaged crate, or in the manual as rustdoc renders it.

Usage: links.py DOC, where DOC is the crate's folder in rustdoc's output. Links to other sites are not followed.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).resolve().parents[1]


def links_and_anchors(page: Path) -> tuple[list[str], set[str]]:
    text = page.read_text()
    if page.suffix == ".html":
        body = text.partition('id="main-content"')[2]
        return re.findall(r'(?:href|src)="([^"]*)"', body), set(re.findall(r'id="([^"]*)"', text))
    text = re.sub(r"(?ms)^```.*?^```", "", text)
    anchors = {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", text)}
    text = re.sub(r"`[^`]*`", "", text)
    labels = dict(re.findall(r"(?m)^\[(.+)\]: (.*)", text))
    by_label = [labels.get(label, f"the label '{label}'") for label in re.findall(r"\]\[(.+?)\]", text)]
    return re.findall(r"\]\((.*?)\)", text) + by_label, anchors


def dead_links(pages: list[Path], files: set[Path]) -> Iterator[str]:
    for page in pages:
        for link in map(urlsplit, links_and_anchors(page)[0]):
            target = (page.parent / link.path).resolve() if link.path else page
            if link.scheme or "/src/" in link.path:
                continue
            if target not in files or link.fragment and link.fragment not in links_and_anchors(target)[1]:
                yield f"{page} has a dead link to {link.geturl()}"


def main(doc: Path) -> None:
    command = "cargo package --quiet --list --allow-dirty --package barrett"
    listed = subprocess.check_output(command.split(), cwd=ROOT, text=True)
    package, site = {ROOT / name for name in listed.splitlines()}, set(doc.rglob("*.html"))
    pages = [file for file in package if file.suffix == ".md"]
    manual = list(doc.glob("manual/**/index.html"))
    if not pages or not manual:
        sys.exit("there are no pages to check")
    dead = [*dead_links(pages, package), *dead_links(manual, site)]
    sys.exit("\n".join(dead) or None)


main(Path(sys.argv[1]).resolve())
