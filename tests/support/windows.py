"""xlwings' real engine for Windows, loaded over stand-ins for pywin32."""

import ctypes
import importlib.util
import sys
from unittest.mock import MagicMock, patch

REJECTED = -2147418111  # RPC_E_CALL_REJECTED
_PYWIN32 = "pywintypes pythoncom win32api win32con win32com win32com.client win32gui win32process win32timezone"


class ComError(Exception):
    def __init__(self, hresult):
        self.hresult = hresult


def windows_engine():
    """As on Windows, loading it registers its clean-up to run at exit."""
    import xlwings  # noqa: F401

    stand_ins = {name: MagicMock(__file__=name) for name in _PYWIN32.split()}
    stand_ins["pywintypes"].com_error = ComError
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(stand_ins["win32com.client"], name, type(name, (), {}))
    spec = importlib.util.find_spec("xlwings._xlwindows")
    module, libraries = importlib.util.module_from_spec(spec), dict.fromkeys(("oledll", "windll", "PyDLL"), MagicMock())
    sys.modules.update(stand_ins)
    try:
        with patch.multiple(ctypes, create=True, **libraries):
            spec.loader.exec_module(module)
    finally:
        for name in stand_ins:
            del sys.modules[name]
    return module
