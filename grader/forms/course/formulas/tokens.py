"""openpyxl's tokenizer. It needs nothing else of openpyxl, whose import takes as long as grading a work."""

from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

__all__ = ["Token", "Tokenizer", "TokenizerError"]


def _tokenizer_alone() -> ModuleType:
    package = find_spec("openpyxl")
    assert package
    folders = [str(Path(each, "formula")) for each in package.submodule_search_locations or ()]
    spec = PathFinder.find_spec("tokenizer", folders)
    assert spec
    assert spec.loader
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


if TYPE_CHECKING:
    from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
else:
    _module = _tokenizer_alone()
    Token, Tokenizer, TokenizerError = _module.Token, _module.Tokenizer, _module.TokenizerError
