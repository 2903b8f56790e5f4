"""doc, odt and rtf become docx through LibreOffice, with macros and links off and under a time limit."""

from pathlib import Path
from subprocess import DEVNULL, TimeoutExpired
from tempfile import TemporaryDirectory

from grader.reading import limits as file_limits
from grader.reading.documents import limits, refusals
from grader.reading.documents.compound import stream_of
from grader.reading.documents.rtf_equations import put_back, set_aside
from grader.reading.files.package import Package
from grader.reading.files.refusals import RefusalError
from grader.system.children import Child
from grader.system.programs import find_libreoffice

_FILTERS = {"doc": "MS Word 97", "odt": "writer8", "rtf": "Rich Text Format"}
_SETTINGS = (
    ("Common/Security/Scripting", "DisableMacrosExecution", "true"),
    ("Common/Security/Scripting", "MacroSecurityLevel", "3"),
    ("Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"),
    ("Writer/Content/Update", "Link", "2"),  # never
    ("Calc/Content/Update", "Link", "1"),  # never
    ("Common/Cache/Writer", "OLE_Objects", str(limits.OBJECTS)),  # an equation that is unloaded may be lost
    # Embedded objects are passed on as they are: LibreOffice would garble Russian indices in an equation.
    ("Common/Filter/Microsoft/Import", "MathTypeToMath", "false"),
    ("Common/Filter/Microsoft/Import", "ExcelToCalc", "false"),
)
# LibreOffice 7 writes some equations into an rtf as a picture in a group that it never closes.
_UNCLOSED_EQUATION, _PICTURE = rb"{\mmath {\*\shppict", rb"{\*\shppict"
_EQUATION_SIGNS = {
    "odt": ("META-INF/manifest.xml", b"opendocument.formula"),
    "docx": ("word/document.xml", b"<m:r>"),
}
_DOC_FLAGS, _DOC_IS_ENCRYPTED = 11, 1


def as_docx(content: bytes, file_format: str) -> bytes:
    if file_format == "rtf":
        content = content.replace(_UNCLOSED_EQUATION, _PICTURE)
    {"doc": _check_doc, "odt": _check_odt, "rtf": _check_rtf}[file_format](content)
    program = find_libreoffice()
    if program is None:
        raise RefusalError(refusals.NO_LIBREOFFICE.format(format=file_format))
    with TemporaryDirectory(prefix="grader-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        source, result = folder / f"work.{file_format}", folder / "work.docx"
        source.write_bytes(set_aside(content) if file_format == "rtf" else content)
        _run(
            program,
            f"-env:UserInstallation={_profile(folder).as_uri()}",
            *("--headless", "--norestore", f"--infilter={_FILTERS[file_format]}"),
            *("--convert-to", "docx:MS Word 2007 XML", "--outdir", str(folder), str(source)),
        )
        if not result.is_file():
            raise RefusalError(refusals.NOT_CONVERTED)
        file_limits.file_bytes().spend(result.stat().st_size)
        docx = result.read_bytes()
    if _has_equations(content, file_format) and not _has_equations(docx, "docx"):
        raise RefusalError(refusals.NO_MATH)  # they are dropped in silence, and would count as missing
    return put_back(docx) if file_format == "rtf" else docx


def _has_equations(content: bytes, file_format: str) -> bool:
    if file_format not in _EQUATION_SIGNS:
        return rb"\moMath" in content
    part, sign = _EQUATION_SIGNS[file_format]
    return sign in Package(content, file_limits.Budget()).read(part)


def _check_doc(content: bytes) -> None:
    stream = stream_of(content, "WordDocument")
    if not stream:
        raise RefusalError(refusals.DAMAGED)
    if stream[_DOC_FLAGS] & _DOC_IS_ENCRYPTED:
        raise RefusalError(refusals.ENCRYPTED)


def _check_odt(content: bytes) -> None:
    """LibreOffice would unpack whatever it is given."""
    package = Package(content, file_limits.Budget())
    manifest = package.tree("META-INF/manifest.xml")
    if manifest.find(".//{*}encryption-data") is not None:
        raise RefusalError(refusals.ENCRYPTED)
    paths = {text for entry in manifest for key, text in entry.attrib.items() if key.endswith("full-path")}
    for part in {"content.xml", "styles.xml", *paths}:
        if part in package:
            package.read(part)
    package.tree("content.xml")


def _check_rtf(content: bytes) -> None:
    """LibreOffice may open the start of a file that was cut short, and the rest would count as missing."""
    unescaped = content.replace(b"\\\\", b"").replace(b"\\{", b"").replace(b"\\}", b"")
    if b"\\bin" not in unescaped and unescaped.count(b"{") > unescaped.count(b"}"):
        raise RefusalError(refusals.DAMAGED)


def _profile(folder: Path) -> Path:
    """A profile of its own keeps the settings ours, and leaves the user's open LibreOffice alone."""
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}">'
        f'<prop oor:name="{name}" oor:op="fuse"><value>{value}</value></prop></item>'
        for path, name, value in _SETTINGS
    )
    user = folder / "profile" / "user"
    user.mkdir(parents=True)
    (user / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>', encoding="utf-8"
    )
    return user.parent


def _run(*command: str) -> None:
    try:
        process = Child(command, stdin=DEVNULL, stdout=DEVNULL, stderr=DEVNULL, start_new_session=True)
    except OSError as error:
        raise RefusalError(refusals.NOT_CONVERTED) from error
    with process:
        try:
            process.wait(limits.CONVERSION_SECONDS)
        except TimeoutExpired as error:
            raise RefusalError(refusals.SLOW_CONVERSION.format(seconds=limits.CONVERSION_SECONDS)) from error
        finally:
            process.kill()  # the program that we start only launches the one that does the work
