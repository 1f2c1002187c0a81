"""docs/functions.md lists every public name, and claims no language that lacks one."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
HEADERS = ROOT / "include" / "coscos"
PACKAGE = ROOT / "bindings" / "python" / "coscos"
PAGE = (ROOT / "docs" / "functions.md").read_text("utf-8")


def code_of(header):
    text = re.sub(r"//.*|/\*(?s:.*?)\*/", "", header.read_text("utf-8"))
    return re.sub(r"namespace (coscos::)?(detail|periodic) \{(?s:.*?)\n\}\s*\n", "", text)


def types_in(code):
    return set(re.findall(r"^(?:enum class|class|struct) (?:\w+_API )?(\w+) [{:]", code, re.M))


def exported(code):
    return set(re.findall(r"_API [^;(]*?(\w+)\(", re.sub(r"operator\S*\(", ";", code)))


def python_names():
    def tree(name):
        return ast.parse((PACKAGE / name).read_text("utf-8")).body

    def all_of(name):
        (value,) = (
            node.value
            for node in tree(name)
            if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__"
        )
        return {each.strip("_") for each in ast.literal_eval(value)}

    (periodic,) = (node for node in tree("_periodic.py") if getattr(node, "name", "") == "Periodic")
    nodes = periodic.body + tree("vonmises.py")  # That module leaves some names out of __all__.
    defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    modules = ["__init__.py", "stats.py", "torch/__init__.py"]
    return set().union(*map(all_of, modules), {name for name in defined if name[0] != "_"})


def public_names():
    cpp = "".join(code_of(header) for header in HEADERS.glob("*.hpp"))
    kernel = code_of(HEADERS / "device.cuh")
    names = {
        "C++": exported(cpp) | types_in(cpp),
        "C": {
            re.sub(r"_(f64|f32|c128|one)$", "", name)
            for name in exported(code_of(HEADERS / "coscos.h"))
        },
        "kernel": set(re.findall(r"__forceinline__ \w+ (\w+)\(", kernel)) | types_in(kernel),
        "Python": python_names(),
        "MATLAB": {file.stem for file in ROOT.glob("bindings/matlab/+coscos/**/*.m")},
    }
    return {(language, name) for language, each in names.items() for name in each}


def listed_names(page):
    return {
        (language, prefix + name)
        for names, languages in re.findall(r"^\| (.*`.*) \| (.*) \|$", page, re.M)
        for language, prefix in re.findall(r"([\w+]+)(?: `(\w+)`)?", languages)
        for name in re.findall(r"`(\w+)`", names)
    }


def test_every_public_name_is_listed():
    assert public_names() - listed_names(PAGE) == set()


def test_every_listed_name_exists_in_its_languages():
    assert listed_names(PAGE) - public_names() == set()


def test_a_name_that_is_left_out_is_noticed_in_each_language():
    missing = public_names() - listed_names(PAGE.replace("`logsf`, ", ""))
    assert {language for language, _ in missing} == {"C++", "C", "kernel", "Python", "MATLAB"}
