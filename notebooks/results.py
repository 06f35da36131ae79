"""Where the notebooks find the demo, and how they open a table."""
import os
from pathlib import Path

import pandas as pd

DEMO = Path(os.environ.get("CROSSTALK_DEMO", Path(__file__).resolve().parent.parent / "crosstalk-demo"))


def table(results: Path, name: str) -> pd.DataFrame:
    """From Parquet, or from the same table as TSV where pandas has neither pyarrow nor fastparquet."""
    try:
        return pd.read_parquet(results / "parquet" / name)
    except ImportError:
        return pd.read_csv(results / f"{name}.tsv", sep="\t", dtype={"subject": str})
