"""Set-up: the add-in where this system has one, the starter workbook, and the folders of trusted templates."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from ..files import write_whole
from ..live.safe_xlwings import xlwings
from . import finding, functions
from .overwriting import check_ours
from .starter import Starter

_LITE = (
    "add xlwings Lite from Excel's add-in store, put the address of the calcsheets wheel in its requirements.txt, "
    "and restart it"
)
_NEXT = {
    "win32": "Restart Excel, and open the starter. `calcsheets selfcheck` tries the functions there.",
    "darwin": f"Restart Excel for the buttons. On a Mac the functions need xlwings Lite: {_LITE}.",
}
_ELSEWHERE = (
    "No add-in was installed, as this system has no desktop Excel, and the functions do not run in LibreOffice. "
    f"On Windows or a Mac, run this command there. For Excel on the web, {_LITE}."
)


def addin_path(system: str = sys.platform) -> Path | None:
    """The add-in's path, in the folder that Excel loads and trusts when it starts. None if there is no such folder."""
    if system == "win32":
        folder = Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "Microsoft/Excel/XLSTART")
    elif system == "darwin":
        office = Path.home() / "Library/Group Containers/UBF8T346G9.Office"
        folder = office / "User Content.localized/Startup.localized/Excel"
    else:
        return None
    return folder / "calcsheets.xlam"


def set_up(starter: Path, folders: Sequence[Path], force: bool, system: str = sys.platform) -> list[str]:
    """Set up the add-in, and return what was done and what is left. The user's own xlwings setup is not touched."""
    if starter.suffix.lower() != ".xlsx":
        raise InputError(f"{starter}: the file must end in .xlsx")
    for folder in folders:
        if not folder.is_dir():
            raise InputError(f"--templates {folder}: there is no such folder")
    addin = addin_path(system)
    for path in () if force else filter(None, (starter, addin)):
        check_ours(path)
    files = _addin_files(addin, system) if addin else {}
    write_whole(starter, Starter().data)
    said = [f"{starter}: the starter workbook"]
    for path, data in files.items():
        _install(path, data)
        said.append(f"{path}: installed")
    if folders:
        finding.register(folders)
        said.append(f"{finding.register_file()}: cells may now run the templates in {', '.join(map(str, folders))}")
    return [*said, _NEXT.get(system, _ELSEWHERE)]


def _addin_files(addin: Path, system: str) -> dict[Path, bytes]:
    from .xlam import build

    if system == "win32":
        if not hasattr(functions.CS_VALUE, "__xlfunc__"):
            raise InputError("xlwings cannot reach Excel, as pywin32 does not load: pip install --upgrade pywin32")
        _require_dll(Path(sys.executable))
        return {addin: build(sys.executable, sys.prefix, functions)}
    # Excel's sandbox lets a macro start Python only through a script in this folder.
    script = Path(xlwings.__file__).with_name(f"xlwings-{xlwings.__version__}.applescript")
    target = Path.home() / "Library/Application Scripts/com.microsoft.Excel" / script.name
    return {addin: build(sys.executable, sys.prefix, None)} | ({} if target.exists() else {target: script.read_bytes()})


def _require_dll(interpreter: Path) -> None:
    """Refuse to go on without the xlwings DLL, which the VBA seeks only beside the interpreter and one folder up."""
    folders, names = interpreter.parents[:2], [f"xlwings{bits}-{xlwings.__version__}.dll" for bits in (64, 32)]
    if not any((folder / name).is_file() for folder in folders for name in names):
        raise InputError(
            f"the add-in's functions could not load, as {names[0]} is not in {' or '.join(map(str, folders))}. That "
            "follows pip install --user, or Python from the Microsoft Store: make a virtual environment with "
            "python -m venv, install calcsheets in it, and run this command from there"
        )


def _install(path: Path, data: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.is_file() and path.read_bytes() == data:  # Excel may have it open
            return
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}") from None
    write_whole(path, data)
