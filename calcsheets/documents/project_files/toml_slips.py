"""What people type that is not quite TOML. What reads only one way is mended, and the rest is explained."""

from __future__ import annotations

import json
import re

from ...errors import quoted
from ...text.characters import IGNORED_IN_FILES

# Strings and comments. One that is never closed runs on, so that no text is searched twice.
PROSE = (
    r'"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{0,5}|'
    r"'''(?:[^']++|'(?!''))*+'{0,5}|"
    r'"(?:[^"\\\n]++|\\.)*+"?|'
    r"'[^'\n]*+'?|#.*"
)
# A closing quote is told from an inch or foot mark by what follows it.
_ENDS = r"""(?=[ \t]*+(?:[,=}\]]|$|#[^“”"\n]*+(?:“|$)))"""
_PASTED = re.compile(
    rf"""{PROSE}|[“”„](?P<double>[^“\n]*?)[”“"]{_ENDS}|[‘’](?P<single>[^‘\n]*?)’{_ENDS}|[“”„‘’].*"""
    rf"|(?P<unseen>[{IGNORED_IN_FILES}]|^```\w*$)",
    re.MULTILINE,
)
_LONGEST_SHOWN = 120


def mended(text: str) -> str:
    """The text with curly quotes made straight, and invisible characters and code fences removed. No line moves."""

    def straight(found: re.Match[str]) -> str:
        if not found.lastgroup:
            return found[0]
        return "" if found["unseen"] else _string(found[found.lastgroup].replace('\\"', '"'))

    return _PASTED.sub(straight, text)


def _string(words: str) -> str:
    return json.dumps(words, ensure_ascii=False)


def explained(text: str, error: str) -> str:
    """The parser's error as a line, its words and the fix."""
    lines, place = text.rstrip().split("\n"), re.search(r" \(at (?:line (\d+), column (\d+)|end of document)\)$", error)
    if not place:
        return f"is not valid TOML: {error}"
    cause, number = error[: place.start()], min(int(place[1] or len(lines)), len(lines))
    line = lines[number - 1]
    shown = line.strip() if len(line) <= _LONGEST_SHOWN else line[max(int(place[2] or 0) - 60, 0) :][:_LONGEST_SHOWN]
    if not place[1] and text.count('"""') % 2:
        return 'is not valid TOML: text that starts with """ is never closed'
    fix = _fix(shown, cause) or f'{cause}. A line reads like span = "14 ft"'
    return f"is not valid TOML at line {number}, {shown}: {fix}"


def _fix(line: str, cause: str) -> str:
    name, equals, value = (part.strip() for part in line.partition("="))
    value = re.sub(r"(?<=\S)\s+#\s.*", "", value)
    if cause.startswith("Duplicate inline"):
        return f"{cause.rpartition(' ')[2]} is given twice: keep one"
    if cause.startswith(("Cannot overwrite", "Cannot declare", "Cannot mutate", "Cannot redefine")):
        return f"{name} is given twice: keep one" + ("" if equals else ", and start each sheet with [[sheet]]")
    if not equals:
        pair = re.fullmatch(r'(\w+)\s*[:,;\t]\s*"?(.+?)"?', line)
        return f"write it as {pair[1]} = {_string(pair[2])}" if pair else ""
    if re.fullmatch(r"\w[\w.\[\]]*[*\[][\w.\[\]]*", name):
        return f'the name needs quotes, as in "{name}"'
    if re.fullmatch(r"\w+( \w+)+", name):
        return f"a name has no spaces, so {quoted(name)} is none"
    if not re.fullmatch(r'[\w-]+|"[^"]+"', name) or value.startswith(("{", "[")):
        return _fix_in_a_row(line)
    if not value:
        return f"give {name} a value, or leave the line out"
    if not value.startswith(('"', "'")):
        return f"a value needs straight quotes: write {name} = {_string(value.strip('“”‘’'))}"
    if re.search(r'\\[^"\\]|\\"$', value):
        return f"a backslash is doubled, or in a path is a slash: write {name} = " + re.sub(r"\\+", "/", value)
    if value.endswith(("”", "’")):
        return "its closing quote is curly: type it again in a plain text editor"
    if re.fullmatch(r"""(["']).*\d\1.*\1""", value) and "=" not in value[2:]:
        return f"a foot or inch mark has ended the text: write {name} = {_string(value[1:-1])}"
    return ""


def _fix_in_a_row(line: str) -> str:
    if found := re.search(r"""(\w+) *= *"([^"=]*\d")"(?= *[,}])""", line):
        return f"an inch mark has ended the text: write {found[1]} = {_string(found[2])}"
    if found := re.search(r"[{,] *(\w+\*\w*) *=", line):
        return f'the name needs quotes, as in "{found[1]}"'
    for name, value in re.findall(r"""[{,] *(\w+) *= *([^ "'\[{](?:[^,}]|,(?=\d))*?) *(?=}|,(?!\d))""", line):
        if not re.fullmatch(r"true|false|[-+]?\d+(\.\d+)?", value):
            return f"a value needs straight quotes: write {name} = {_string(value)}"
    return ""
