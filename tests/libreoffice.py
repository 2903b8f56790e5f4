"""Saving files again through LibreOffice, as a student without Excel does."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

SOFFICE = shutil.which("soffice")

needs_libreoffice = pytest.mark.skipif(SOFFICE is None, reason="LibreOffice (soffice) is not installed")


def convert(paths, extension, folder):
    """Save each file as `extension` in `folder`, in one run, and return the new paths in order.

    Skips the calling test where LibreOffice is absent.
    """
    if SOFFICE is None:
        pytest.skip(needs_libreoffice.kwargs["reason"])
    paths = [Path(path) for path in paths]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        # With a profile of its own it runs beside any other LibreOffice.
        options = [f"-env:UserInstallation={Path(profile).as_uri()}", "--headless"]
        finished = subprocess.run(
            [SOFFICE, *options, "--convert-to", extension, "--outdir", folder, *paths],
            capture_output=True,
            timeout=300,
        )
    saved = [Path(folder) / f"{path.stem}.{extension}" for path in paths]
    assert all(path.exists() for path in saved), finished.stderr.decode(errors="replace")
    return saved
