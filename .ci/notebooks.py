"""notebooks.py DEMO OUT: runs every notebook on a demo's output, and writes its code and figures to OUT."""
import base64
import os
import sys
from pathlib import Path

import nbclient
import nbformat

FOLDER = Path(__file__).resolve().parent.parent / "notebooks"


def run(file: Path, out: Path) -> None:
    notebook = nbformat.read(file, as_version=4)
    nbclient.execute(notebook, cwd=str(FOLDER), timeout=300)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    (out / f"{file.stem}.py").write_text("".join(cell.source + "\n" for cell in cells))
    images = [shown.data["image/png"] for cell in cells for shown in cell.outputs if "image/png" in shown.get("data", {})]
    assert images, f"{file.name} drew nothing"
    for number, image in enumerate(images):
        (out / f"{file.stem}-{number}.png").write_bytes(base64.b64decode(image))
    nbformat.write(notebook, out / file.name)
    print(f"{file.name} runs")


if __name__ == "__main__":
    os.environ.update(CROSSTALK_DEMO=str(Path(sys.argv[1]).resolve()), PYTHONDONTWRITEBYTECODE="1", PYDEVD_DISABLE_FILE_VALIDATION="1")
    Path(sys.argv[2]).mkdir(parents=True, exist_ok=True)
    for found in sorted(FOLDER.glob("*.ipynb")):
        run(found, Path(sys.argv[2]))
